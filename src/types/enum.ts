import { type Bytes, decodeUtf8 } from '../algorithms/text/utf8.js';
import { quote } from '../lexer/literals.js';
import { excerpt, Fault } from '../runtime/fault.js';
import {
  type CastMode,
  type CommonTypeFinder,
  type Comparator,
  type Converter,
  compareNumbers,
  DataType,
} from './data-type.js';
import { DecimalType } from './decimal.js';
import { FloatType, IntegerType, integerType, NumberType } from './number.js';
import { FixedStringType, StringType, TextType } from './string.js';

/** Held as the element's number. */
export class EnumType extends DataType<number> {
  readonly name: string;
  readonly defaultValue: number;
  readonly storage: IntegerType;
  readonly labels = new Map<number, Bytes>();
  readonly numbers = new Map<Bytes, number>();
  override readonly byteWidth: number;
  override readonly parseErrorCode = 'UNKNOWN_ELEMENT_OF_ENUM';
  override readonly convertErrorCode = 'UNKNOWN_ELEMENT_OF_ENUM';
  override readonly canBeLowCardinality = false;

  constructor(bits: 8 | 16, elements: readonly (readonly [Bytes, number])[]) {
    super();
    if (elements.length === 0) throw new Fault('EMPTY_DATA_PASSED', 'An Enum needs at least one element');
    this.storage = integerType(bits, true);
    this.byteWidth = bits / 8;
    const sorted = elements.toSorted((a, b) => a[1] - b[1]);
    for (const [label, number] of sorted) {
      if (!Number.isInteger(number) || !this.storage.holds(number)) {
        throw new Fault('ARGUMENT_OUT_OF_BOUND', `${number} is out of range for Enum${bits}`);
      }
      if (this.labels.has(number) || this.numbers.has(label)) {
        throw new Fault('BAD_ARGUMENTS', `The Enum element '${excerpt(decodeUtf8(label))}' repeats a name or a number`);
      }
      this.labels.set(number, label);
      this.numbers.set(label, number);
    }
    this.defaultValue = sorted[0][1];
    this.name = `Enum${bits}(${sorted.map(([label, number]) => `${quote(decodeUtf8(label))} = ${number}`).join(', ')})`;
  }

  format(value: number): Bytes {
    const label = this.labels.get(value);
    if (label === undefined)
      throw new Fault('UNKNOWN_ELEMENT_OF_ENUM', `${value} is no element of ${excerpt(this.name)}`);
    return label;
  }

  private known(value: unknown): number | undefined {
    return typeof value === 'number' && this.labels.has(value) ? value + 0 : undefined;
  }

  parse(text: Bytes): number | undefined {
    return this.numbers.get(text) ?? this.known(this.storage.parse(text, 'accurate'));
  }

  override fromJS(raw: unknown): number | undefined {
    return this.known(raw) ?? super.fromJS(raw);
  }

  override toBytes(value: number): Bytes {
    return this.storage.toBytes(value);
  }

  override fromBytes(bytes: Bytes): number {
    return Number(this.storage.fromBytes(bytes));
  }

  override castFrom(source: DataType, mode: CastMode): Converter | undefined {
    if (source instanceof EnumType) {
      for (const [label, number] of source.numbers) {
        if ((this.numbers.get(label) ?? number) !== number) {
          throw new Fault(
            'CANNOT_CONVERT_TYPE',
            `The two Enums give '${excerpt(decodeUtf8(label))}' different numbers`,
          );
        }
      }
      return (value) => this.known(value);
    }
    const toStorage =
      source instanceof NumberType
        ? this.storage.castFrom(source, source instanceof IntegerType ? 'accurate' : mode)
        : undefined;
    return toStorage && ((value) => this.known(toStorage(value)));
  }

  override castTo(target: DataType): Converter | undefined {
    if (target instanceof FixedStringType) return (value: number) => target.parse(this.format(value));
    return target instanceof NumberType ? target.castFrom(this.storage, 'plain') : undefined;
  }

  override supertype(types: readonly DataType[], common: CommonTypeFinder): DataType | undefined {
    if (types.some((type) => type instanceof DecimalType)) return undefined;
    const isWithText = types.some((type) => type instanceof TextType);
    return common(types.map((type) => (type instanceof EnumType ? (isWithText ? StringType : type.storage) : type)));
  }

  override comparatorWith(other: DataType): Comparator | undefined {
    return other instanceof EnumType || other instanceof IntegerType || other instanceof FloatType
      ? compareNumbers
      : undefined;
  }
}
