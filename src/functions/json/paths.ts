// Functions over the paths of a value of the JSON type, and what other functions mean for one.
import { type Bytes, encodeUtf8 } from '../../algorithms/text/utf8.js';
import {
  ArrayType,
  baseType,
  type DataType,
  innermost,
  MapType,
  StringType,
  UInt8,
  type Value,
} from '../../types/index.js';
import { charge, defineFunction, defineOverload, type Naming, parameterKind } from '../framework/index.js';
import { subcolumnOf, throughWrappers, valueOrObjectPart } from './subcolumns.js';
import { JsonType } from './types/json-type.js';
import { hasPathsUnder, type JsonValue, MEMBER_COST, type Member, valueAt } from './types/json-value.js';

const object = parameterKind<JsonValue, JsonType>('JSON', (type) => type instanceof JsonType, {
  hint: (type) => (type === StringType ? 'Convert it with CAST(… AS JSON).' : undefined),
});

const SAMPLE = `('{"id": 7, "user": {"name": "Ada"}}'::JSON)`;

const listing = (name: string, summary: Naming['summary'], returns: DataType, item: (member: Member) => Value) =>
  defineFunction({
    name,
    summary,
    example: name + SAMPLE,
    parameters: [object('json')],
    returns,
    run(members) {
      charge(members.length * MEMBER_COST);
      return members.map(item);
    },
  });

const STRINGS = new ArrayType(StringType);

export const listings = [
  listing('JSONAllPaths', 'The paths of a JSON value, in order.', STRINGS, ([path]) => path),
  listing(
    'JSONAllPathsWithTypes',
    'A map from the paths of a JSON value to the names of their types.',
    new MapType(StringType, StringType),
    ([path, { type }]) => [path, encodeUtf8(type.name)],
  ),
  listing(
    'JSONAllValues',
    'The text of the value at each path of a JSON value, in the order of the paths.',
    STRINGS,
    ([, { type, value }]) => (value === null ? encodeUtf8('ᴺᵁᴸᴸ') : type.format(value)),
  ),
];

export const getSubcolumn = defineOverload({
  of: 'getSubcolumn',
  bind: ([x, name], call) => (typeof name.constant === 'string' ? subcolumnOf(x.type, name.constant, call) : undefined),
});

export const tupleElement = defineOverload({
  of: 'tupleElement',
  bind([x, name]) {
    const json = innermost(x.type);
    if (!(json instanceof JsonType)) return undefined;
    if (typeof name.constant !== 'string') throw name.wrongType('a constant String for a JSON value');
    return throughWrappers(x.type, valueOrObjectPart(json, name.constant));
  },
});

export const has = defineOverload({
  of: 'has',
  bind([x, path]) {
    if (!(baseType(x.type) instanceof JsonType)) return undefined;
    if (path.type !== StringType) throw path.wrongType('a String for a JSON value');
    return {
      type: UInt8,
      run: (members: JsonValue | null, key: Bytes) =>
        Number(members !== null && (valueAt(members, key) !== undefined || hasPathsUnder(members, key))),
    };
  },
});

export const emptiness = ['notEmpty', 'empty'].map((of, ifEmpty) =>
  defineOverload({
    of,
    bind: ([x]) =>
      x.type instanceof JsonType
        ? { type: UInt8, run: (members: JsonValue) => (members.length === 0 ? ifEmpty : 1 - ifEmpty) }
        : undefined,
  }),
);
