// JSONExtract and its kin, each also in a form that ignores the case of keys.

import { lazy } from '../../algorithms/caches/lazy.js';
import type { JsonDocument, JsonKind, JsonNode } from '../../algorithms/json/document.js';
import {
  ArrayType,
  type DataType,
  Float64,
  type FloatType,
  Int64,
  type IntegerType,
  StringType,
  TupleType,
  UInt8,
  UInt64,
  type Value,
} from '../../types/index.js';
import { namedType } from '../core/conversion-family.js';
import {
  blaming,
  constant,
  defineFunction,
  type FunctionDefinition,
  jsonText,
  type Naming,
  string,
} from '../framework/index.js';
import { LOOKUP_TRAITS, type Lookup, lookupKernel, steps } from './lookup.js';
import {
  childrenOf,
  membersReader,
  numberReading,
  type Reader,
  rawText,
  readerOf,
  scalarReader,
  textOf,
} from './typed-readers.js';

/** What follows `JSONExtract` in the name, the summary, and the example's arguments. */
type Description = readonly [suffix: string, summary: string, sample: string];

function inBothCases(
  [suffix, summary, sample]: Description,
  define: (naming: Naming, ignoresCase: boolean) => FunctionDefinition,
): FunctionDefinition[] {
  const name = `JSONExtract${suffix}`;
  const caseless = {
    name: `${name}CaseInsensitive`,
    summary: `${name}, with the keys of the path matching in any ASCII letter case.`,
    example: `${name}CaseInsensitive(${sample.replace("'a'", "'A'")})`,
  };
  return [define({ name, summary, example: `${name}(${sample})` }, false), define(caseless, true)];
}

function extraction(description: Description, createLookup: () => Lookup): FunctionDefinition[] {
  const lookup = lazy(createLookup);
  return inBothCases(description, (naming, ignoresCase) =>
    defineFunction({
      ...naming,
      ...LOOKUP_TRAITS,
      parameters: [jsonText('json'), steps],
      bind: ([json, path]) => lookupKernel(lookup(), [json, ...path], ignoresCase),
    }),
  );
}

const typedExtraction = (description: Description, lookupFor: (type: DataType) => Lookup) =>
  inBothCases(description, (naming, ignoresCase) =>
    defineFunction({
      ...naming,
      ...LOOKUP_TRAITS,
      parameters: [jsonText('json'), steps, constant(string('type'))],
      bind([json, path, name], call) {
        const lookup = blaming(name, () => lookupFor(namedType(name, call)));
        return lookupKernel(lookup, [json, ...path, name], ignoresCase);
      },
    }),
  );

const numberLookup = (type: IntegerType | FloatType) => () => ({ type, read: scalarReader(numberReading(type)) });

const listLookup = (kind: JsonKind, item: (document: JsonDocument, node: JsonNode) => Value) => (): Lookup => ({
  type: new ArrayType(StringType),
  read: (document, node) =>
    document.kind(node) === kind ? childrenOf(document, node).map((child) => item(document, child)) : undefined,
});

const membersLookup = (valueType: DataType, read: Reader): Lookup => ({
  type: new ArrayType(new TupleType([StringType, valueType])),
  read: membersReader(read),
});

export const extractions = [
  typedExtraction(
    ['', "The value at a path as a type, or that type's default.", `'{"a": [1, 2]}', 'a', 'Array(UInt8)'`],
    (type) => ({ type, read: readerOf(type) }),
  ),
  typedExtraction(
    [
      'KeysAndValues',
      'The members of the object at a path whose values suit a type, as pairs.',
      `'{"a": {"x": 1, "y": "?"}}', 'a', 'UInt8'`,
    ],
    (type) => membersLookup(type, readerOf(type)),
  ),
  extraction(
    [
      'String',
      'The string at a path. Other values come as JSON; null and none as an empty string.',
      `'{"a": "x"}', 'a'`,
    ],
    () => ({ type: StringType, read: textOf }),
  ),
  extraction(['Int', 'The number at a path as an Int64, or 0.', `'{"a": [5, -3]}', 'a', 2`], numberLookup(Int64)),
  extraction(['UInt', 'The number at a path as a UInt64, or 0.', `'{"a": "42"}', 'a'`], numberLookup(UInt64)),
  extraction(['Float', 'The number at a path as a Float64, or 0.', `'{"a": 2.5}', 'a'`], numberLookup(Float64)),
  extraction(['Bool', 'Whether the value at a path is true or an integer other than 0.', `'{"a": true}', 'a'`], () => ({
    type: UInt8,
    read: scalarReader({ bool: Number, integer: (value) => Number(value !== 0) }),
  })),
  extraction(
    ['Raw', 'The value at a path as JSON without spaces, or an empty string.', `'{"a": [1, "x"]}', 'a'`],
    () => ({
      type: StringType,
      read: rawText,
    }),
  ),
  extraction(
    ['ArrayRaw', 'The elements of the array at a path, each as JSON.', `'{"a": [1, "x"]}', 'a'`],
    listLookup('array', rawText),
  ),
  extraction(
    ['Keys', 'The keys of the object at a path.', `'{"a": {"x": 1, "y": 2}}', 'a'`],
    listLookup('object', (document, node) => document.keyOf(node)),
  ),
  extraction(
    ['KeysAndValuesRaw', 'The members of the object at a path, as pairs of key and JSON.', `'{"a": {"x": [1]}}', 'a'`],
    () => membersLookup(StringType, rawText),
  ),
].flat();
