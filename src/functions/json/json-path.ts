// JSON_EXISTS, JSON_QUERY and JSON_VALUE.

import { type JsonDocument, type JsonNode, readJson, SCAN_COST } from '../../algorithms/json/document.js';
import { select } from '../../algorithms/json/select.js';
import { SIMDJSON_STYLE } from '../../algorithms/json/styles.js';
import { writeJson } from '../../algorithms/json/writer.js';
import { BytesBuilder } from '../../algorithms/text/bytes-builder.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import type { Settings } from '../../runtime/settings.js';
import {
  ArrayType,
  ContainerType,
  type DataType,
  isNullable,
  nullable,
  StringType,
  TupleType,
  UInt8,
  type Value,
  type Values,
} from '../../types/index.js';
import {
  type Argument,
  any,
  blaming,
  charge,
  defineFunction,
  jsonText,
  type Naming,
  parameterKind,
  prepared,
  rest,
} from '../framework/index.js';
import { parseJsonPath } from './path-syntax.js';

const LIST_COST = 120;

interface Answer {
  readonly type: DataType;
  /** `undefined` stands for the type's default. */
  of(document: JsonDocument, found: readonly JsonNode[]): Value | undefined;
}

const holdsPaths = (type: DataType): boolean =>
  type === StringType ||
  ((type instanceof ArrayType || type instanceof TupleType) && type.parts.length > 0 && type.parts.every(holdsPaths));

const paths = parameterKind<Value>('a String, or an Array or Tuple of them', holdsPaths);

const withLeaves = (shape: DataType, leaf: DataType): DataType =>
  shape instanceof ContainerType ? shape.withParts(shape.parts.map((part) => withLeaves(part, leaf))) : leaf;

type PathReader = (document: JsonDocument | undefined) => Value;

function pathReader(path: Value, answer: Answer): PathReader {
  if (typeof path !== 'string') {
    const readers = (path as Values).map((item) => pathReader(item, answer));
    return (document) => readers.map((read) => read(document));
  }
  const steps = parseJsonPath(path);
  return (document) => (document && answer.of(document, select(document, steps))) ?? answer.type.defaultValue;
}

function pathReaders(path: Argument, answer: Answer): (path: Value) => PathReader {
  const create = (value: Value) => pathReader(value, answer);
  if (path.type === StringType) return prepared(path as Argument<Bytes>, create) as (path: Value) => PathReader;
  const { constant } = path;
  if (constant === undefined) return create;
  const reader = blaming(path, () => create(constant));
  return () => reader;
}

const pathFunction = (naming: Naming, answerFor: (settings: Settings, isMadeNullable: boolean) => Answer) =>
  defineFunction({
    ...naming,
    parameters: [jsonText('json'), paths('path'), rest(any('ignored'))],
    cost: SCAN_COST,
    bind([json, path, ignored], call) {
      const isMadeNullable =
        path.type === StringType && [json, path, ...ignored].some(({ fullType }) => isNullable(fullType));
      const answer = answerFor(call.settings, isMadeNullable);
      const readerOf = pathReaders(path, answer);
      return { type: withLeaves(path.type, answer.type), run: (json, value) => readerOf(value)(readJson(json)) };
    },
  });

export const jsonExists = pathFunction(
  {
    name: 'JSON_EXISTS',
    summary: 'Whether a JSONPath leads to any value.',
    example: `JSON_EXISTS('{"tags": ["new"]}', '$.tags[0]')`,
  },
  () => ({ type: UInt8, of: (_, found) => Number(found.length > 0) }),
);

export const jsonQuery = pathFunction(
  {
    name: 'JSON_QUERY',
    summary: 'All values that a JSONPath leads to, as a JSON array, or an empty string if there are none.',
    example: `JSON_QUERY('{"items": [{"id": 4}, {"id": 7}]}', '$.items[*].id')`,
  },
  () => ({
    type: StringType,
    of(document, found) {
      if (found.length === 0) return undefined;
      charge(LIST_COST);
      const result = new BytesBuilder();
      found.forEach((node, i) => {
        result.add(i === 0 ? '[' : ', ');
        result.add(writeJson(document, node, SIMDJSON_STYLE));
      });
      result.add(']');
      return result.finish();
    },
  }),
);

export const jsonValue = pathFunction(
  {
    name: 'JSON_VALUE',
    summary: 'The first scalar that a JSONPath leads to, as text, or an empty string if there is none.',
    example: `JSON_VALUE('{"user": {"name": "Ada"}}', '$.user.name')`,
  },
  (settings, isMadeNullable) => ({
    // Where a Nullable argument makes the result Nullable, ClickHouse gives an empty string despite the setting.
    type:
      settings.function_json_value_return_type_allow_nullable && !isMadeNullable ? nullable(StringType) : StringType,
    of(document, found) {
      const node = settings.function_json_value_return_type_allow_complex
        ? found.at(0)
        : found.find((candidate) => !document.isContainer(candidate));
      if (node === undefined) return undefined;
      return document.kind(node) === 'string' ? document.string(node) : writeJson(document, node, SIMDJSON_STYLE);
    },
  }),
);
