// Questions about a document's shape.

import { lazy } from '../../algorithms/caches/lazy.js';
import { type JsonKind, MISSING, ROOT, readJson, SCAN_COST } from '../../algorithms/json/document.js';
import { EnumType, Int64, nullable, StringType, UInt8, UInt64 } from '../../types/index.js';
import { defineFunction, jsonText, type Naming } from '../framework/index.js';
import { checkNullables, follow, LOOKUP_TRAITS, type Lookup, lookupKernel, steps } from './lookup.js';

const inspection = (naming: Naming, lookup: () => Lookup) =>
  defineFunction({
    ...naming,
    ...LOOKUP_TRAITS,
    parameters: [jsonText('json'), steps],
    bind: ([json, path]) => lookupKernel(lookup(), [json, ...path], false),
  });

export const isValidJSON = defineFunction({
  name: 'isValidJSON',
  summary: 'Whether a string is a JSON document.',
  example: `isValidJSON('{"a": [1, 2}')`,
  parameters: [jsonText('json')],
  ...LOOKUP_TRAITS,
  returns(args) {
    checkNullables(UInt8, args);
    return UInt8;
  },
  run: (json) => (readJson(json) ? 1 : 0),
});

export const jsonHas = inspection(
  {
    name: 'JSONHas',
    summary: 'Whether keys and indexes lead to a value.',
    example: `JSONHas('{"tags": ["new"]}', 'tags', 2)`,
  },
  () => ({ type: UInt8, read: () => 1 }),
);

export const jsonLength = inspection(
  {
    name: 'JSONLength',
    summary: 'How many elements or members the array or object at a path has; 0 for anything else.',
    example: `JSONLength('{"tags": ["new", "sale"]}', 'tags')`,
  },
  () => ({ type: UInt64, read: (document, node) => document.size(node) }),
);

const KIND_CODES: Record<JsonKind | 'unsigned', readonly [label: string, code: number]> = {
  null: ['Null', 0],
  string: ['String', 34],
  array: ['Array', 91],
  bool: ['Bool', 98],
  float: ['Double', 100],
  integer: ['Int64', 105],
  unsigned: ['UInt64', 117],
  object: ['Object', 123],
};

export const jsonType = inspection(
  {
    name: 'JSONType',
    summary: 'The kind of the value at a path; Null if there is none.',
    example: `JSONType('{"price": 9.5}', 'price')`,
  },
  lazy<Lookup>(() => ({
    type: new EnumType(8, Object.values(KIND_CODES)),
    read(document, node) {
      const kind = document.kind(node);
      return KIND_CODES[kind === 'integer' && !Int64.holds(document.integer(node)) ? 'unsigned' : kind][1];
    },
  })),
);

export const jsonKey = defineFunction({
  name: 'JSONKey',
  summary: 'The key of the member that a path ends at, or an empty string.',
  example: `JSONKey('{"id": 7, "name": "Ada"}', -1)`,
  parameters: [jsonText('json'), steps],
  ...LOOKUP_TRAITS,
  returns([json, path]) {
    checkNullables(StringType, [json, ...path]);
    return StringType;
  },
  run(json, path) {
    const document = readJson(json);
    if (!document || path.length === 0) return '';
    const node = follow(document, path);
    return node !== MISSING && document.kind(follow(document, path.slice(0, -1))) === 'object'
      ? document.keyOf(node)
      : '';
  },
});

export const jsonArrayLength = defineFunction({
  name: 'JSONArrayLength',
  anyCaseAliases: ['JSON_ARRAY_LENGTH'],
  summary: 'How many elements a JSON array has; NULL for any other text.',
  example: "JSONArrayLength('[1, [2, 3]]')",
  parameters: [jsonText('json')],
  cost: SCAN_COST,
  returns: nullable(UInt64),
  run(json) {
    const document = readJson(json);
    return document?.kind(ROOT) === 'array' ? document.size(ROOT) : null;
  },
});
