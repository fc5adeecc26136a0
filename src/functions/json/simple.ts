// These parse nothing: they read what follows the first `"name":`, at any depth and even inside a string.
import { unescapeString } from '../../algorithms/json/strings.js';
import { findSubstring } from '../../algorithms/text/substring-search.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  type DataType,
  Float64,
  Int64,
  type IntegerType,
  StringType,
  UInt8,
  UInt64,
  type Value,
} from '../../types/index.js';
import { charge, checkArrayLength, defineFunction, jsonText, string } from '../framework/index.js';

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '{': '}', '"': '"' };

type FieldReader = (json: Bytes, at: number) => Value | undefined;

const NUMBER_COST = 100;
const INTEGER = /[-+]?\d+/y;
const FLOAT = /([-+]?)(?:(inf|nan)|(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,4}))?)/iy;

/** Reads as far as the number goes, also inside quotes. */
function matchNumber(pattern: RegExp, json: Bytes, at: number): RegExpExecArray | null {
  charge(NUMBER_COST);
  pattern.lastIndex = json[at] === '"' ? at + 1 : at;
  return pattern.exec(json);
}

const integerField =
  (type: IntegerType): FieldReader =>
  (json, at) =>
    type.parse(matchNumber(INTEGER, json, at)?.[0] ?? '', 'checked');

/** ClickHouse rounds after the whole part, the fraction and the exponent, so the last digit may be off. */
function floatField(json: Bytes, at: number): number {
  const [, sign, word, whole = '', fraction = '', exponent = '0'] = matchNumber(FLOAT, json, at) ?? [];
  const mantissa = Number(whole) + Number(`0.${fraction}`);
  const magnitude = word ? (Float64.parse(word) ?? 0) : mantissa && mantissa * Number(`1e${exponent}`);
  return sign === '-' ? -magnitude : magnitude;
}

function stringField(json: Bytes, start: number): Bytes | undefined {
  if (json[start] !== '"') return undefined;
  for (let at = start + 1; at < json.length; at += json[at] === '\\' ? 2 : 1) {
    if (json[at] === '"') return unescapeString(json.slice(start + 1, at));
  }
  return undefined;
}

/** Up to the first comma or closing brace outside brackets and quotes. */
function rawField(json: Bytes, start: number): Bytes | undefined {
  const awaited: string[] = [];
  let closer: string | undefined;
  for (let at = start; at < json.length; at++) {
    const character = json[at];
    if (character === closer) {
      closer = awaited.pop();
    } else if (closer === '"') {
      if (character === '\\' && json[at + 1] === '"') at++;
    } else if (character === '[' || character === '{' || character === '"') {
      if (closer) checkArrayLength(awaited.push(closer));
      closer = CLOSERS[character];
    } else if (!closer && (character === ',' || character === '}')) {
      return json.slice(start, at);
    }
  }
  return undefined;
}

const simpleFunction = (suffix: string, type: DataType, read: FieldReader, summary: string, sample: string) =>
  defineFunction({
    name: `simpleJSON${suffix}`,
    aliases: [`visitParam${suffix}`],
    summary,
    example: `simpleJSON${suffix}('{"a":${sample}}', 'a')`,
    parameters: [jsonText('json'), string('name')],
    cost: 2,
    returns: type,
    run(json, name) {
      const needle = `"${name}":`;
      const at = findSubstring(json, needle);
      return (at < 0 ? undefined : read(json, at + needle.length)) ?? type.defaultValue;
    },
  });

const after = (what: string) => `The ${what} right after the first \`"name":\` in a text`;

export const simpleFunctions = [
  simpleFunction('Has', UInt8, () => 1, 'Whether `"name":` occurs in a text.', '1'),
  simpleFunction('ExtractInt', Int64, integerField(Int64), `${after('integer')}, or 0.`, '-4'),
  simpleFunction('ExtractUInt', UInt64, integerField(UInt64), `${after('unsigned integer')}, or 0.`, '"4"'),
  simpleFunction('ExtractFloat', Float64, floatField, `${after('number')}, or 0.`, '2.5'),
  simpleFunction(
    'ExtractBool',
    UInt8,
    (json, at) => Number(json.startsWith('true', at)),
    'Whether `true` stands right after the first `"name":` in a text.',
    'true',
  ),
  simpleFunction('ExtractString', StringType, stringField, `${after('JSON string')}, or an empty one.`, '"x"'),
  simpleFunction('ExtractRaw', StringType, rawField, `${after('value')}, as it is written.`, '[1, 2]'),
];
