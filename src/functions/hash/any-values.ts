// ClickHouse's way of hashing any number of values of any types with an algorithm that takes only bytes.
import { ZERO_KEY } from '../../algorithms/hashes/siphash.js';
import { type Word128, word64, ZERO } from '../../algorithms/hashes/word64.js';
import type { Int } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  ArrayType,
  ContainerType,
  type DataType,
  isNullable,
  MapType,
  NullableType,
  TextType,
  TupleType,
  UInt64,
  type Value,
  type Values,
} from '../../types/index.js';
import { any, charge, defineFunction, defineOverload, type Naming, optional, rest } from '../framework/index.js';
import { bitsReader } from './numbers.js';
import type { Scheme } from './scheme.js';

/** What no arguments, or an empty tuple in first place, hash to. */
const EMPTY_HASH: Word128 = [word64(0xe28dbde7fe22e41cn), ZERO];
/** What a NULL inside an array, tuple or map hashes to. */
const NULL_HASH: Word128 = [word64(0xc58ad2da03d9a871n), word64(0x5715f196cbea7a40n)];

/** Per byte of a wide number or a UUID, whose binary form is slow to make. */
const WIDE_BYTE_COST = 20;

/** Takes one more value into the hash so far, which is `undefined` before the first. */
type Absorber<H> = { absorb(before: H | undefined, value: Value, key: Word128): H }['absorb'];

type Hasher<H> = { hash(value: Value, key: Word128): H }['hash'];

/** Hashes a value that is no container, and pays for it. */
function scalarHasher<H>(scheme: Scheme<H>, type: DataType): Hasher<H> {
  const { hash, stepCost, byteCost } = scheme;
  if (type instanceof TextType) {
    return (text: Bytes, key) => {
      charge(stepCost + text.length * byteCost);
      return hash(text, key);
    };
  }
  const { byteWidth = 0 } = type;
  const special = scheme.special?.(type);
  const bits = bitsReader(type);
  const cost = stepCost + (bits ? 0 : byteWidth * WIDE_BYTE_COST);
  return (value, key) => {
    charge(cost);
    if (special) return special(value);
    return hash(bits ? bits(value).toBytes().slice(0, byteWidth) : type.toBytes(value), key);
  };
}

/** Builds the absorbers of one call. */
class Absorbers<H> {
  constructor(
    private readonly scheme: Scheme<H>,
    private readonly isKeyed: boolean,
  ) {}

  private append(before: H | undefined, hash: H, key: Word128): H {
    return before === undefined ? hash : this.scheme.combine(before, hash, key);
  }

  of(type: DataType): Absorber<H> {
    if (type instanceof TupleType) return this.ofSequence(type.elements);
    if (type instanceof ArrayType) return this.ofArray(type.element);
    if (type instanceof MapType) return this.ofArray(type.entry);
    return type instanceof NullableType ? this.ofNullable(type.inner) : this.ofScalar(type);
  }

  /** The arguments, or a tuple's elements, which count as arguments. */
  ofSequence(types: readonly DataType[]): Absorber<H> {
    const absorbers = types.map((type) => this.of(type));
    const empty = this.scheme.width.truncate(EMPTY_HASH);
    return (before, values: Values, key) => {
      let hash = before;
      for (let i = 0; i < absorbers.length; i++) hash = absorbers[i](hash, values[i], key);
      return hash ?? empty;
    };
  }

  /** Unlike a tuple's, each element is hashed on its own before it is combined. */
  private ofArray(elementType: DataType): Absorber<H> {
    const { scheme } = this;
    const absorb = this.of(elementType);
    return (before, elements: Values, key) => {
      charge(scheme.stepCost * (1 + elements.length / 2));
      let hash = this.append(before, scheme.width.ofLength(elements.length), key);
      for (const element of elements) hash = scheme.combine(hash, absorb(undefined, element, key), key);
      return hash;
    };
  }

  private ofNullable(inner: DataType): Absorber<H> {
    const { scheme } = this;
    const absorb = this.of(inner);
    const nullHash = scheme.width.truncate(NULL_HASH);
    const zero = scheme.width.truncate(ZERO_KEY);
    return (before, value, key) => {
      if (value !== null) return absorb(before, value, key);
      charge(scheme.stepCost);
      return this.append(before, this.isKeyed ? scheme.combine(nullHash, zero, key) : nullHash, key);
    };
  }

  private ofScalar(type: DataType): Absorber<H> {
    const hash = scalarHasher(this.scheme, type);
    return (before, value, key) => this.append(before, hash(value, key), key);
  }
}

/** One plain value is the usual call, and as an overload it is spared the array of a rest parameter. */
const singleValueOverload = <H>(scheme: Scheme<H>, name: string) =>
  defineOverload({
    of: name,
    bind(args) {
      if (args.length !== 1 || args[0].type instanceof ContainerType) return undefined;
      const { type, toValue } = scheme.width;
      const hash = scalarHasher(scheme, args[0].type);
      return { type, cost: 0, run: (value) => toValue(hash(value, ZERO_KEY)) };
    },
  });

export const hashFunction = <H>(scheme: Scheme<H>, naming: Naming) => [
  singleValueOverload(scheme, naming.name),
  defineFunction({
    ...naming,
    parameters: [rest(any('x'))],
    looksInside: 'tuples',
    bind([args]) {
      const { width } = scheme;
      const absorb = new Absorbers(scheme, false).ofSequence(args.map((argument) => argument.type));
      return { type: width.type, run: (values) => width.toValue(absorb(undefined, values, ZERO_KEY)) };
    },
  }),
];

const isKey = (type: DataType): boolean =>
  type instanceof TupleType && type.elements.length === 2 && type.elements.every((half) => half.equals(UInt64));

/** The same after a first argument that is the key. */
export const keyedHashFunction = <H>(scheme: Scheme<H>, naming: Naming) =>
  defineFunction({
    ...naming,
    parameters: [optional(any('key'), [0, 0]), rest(any('x'))],
    looksInside: 'tuples',
    bind([keyArgument, args]) {
      const { width } = scheme;
      if (keyArgument && !isKey(keyArgument.type)) {
        const refuse = () => {
          const hint = 'Write it as (toUInt64(…), toUInt64(…)).';
          throw keyArgument.fault('BAD_ARGUMENTS', 'the key must be a Tuple(UInt64, UInt64)', hint);
        };
        // ClickHouse looks at the key only when it has something to hash.
        const mayBeNull = [keyArgument, ...args].some(({ fullType }) => isNullable(fullType));
        return mayBeNull ? { type: width.type, run: refuse } : refuse();
      }
      const absorb = new Absorbers(scheme, true).ofSequence(args.map((argument) => argument.type));
      return {
        type: width.type,
        run: (key: readonly Int[], values) =>
          width.toValue(absorb(undefined, values, [word64(key[0]), word64(key[1])])),
      };
    },
  });
