// The documents that values of JSON and Dynamic are read from: text, or a caller's value.
import {
  type JsonDocument,
  type JsonNode,
  ROOT,
  SCAN_COST,
  STEP,
  scanJson,
} from '../../../algorithms/json/document.js';
import { BytesBuilder } from '../../../algorithms/text/bytes-builder.js';
import { type Bytes, encodeUtf8 } from '../../../algorithms/text/utf8.js';
import { isRecoverable } from '../../../runtime/fault.js';
import { StringType, showValue, type Value } from '../../../types/index.js';
import {
  describeJS,
  type Fields,
  fieldNames,
  isObject,
  kindOf,
  listOf,
  readField,
} from '../../../values/js-objects.js';
import { attempt, charge, checkArrayLength, checkDepth, checkStringLength, Fault } from '../../framework/index.js';
import type { Reader } from '../typed-readers.js';
import { quote } from '../typed-writers.js';

const DOCUMENT_COST = 80;
const VALUE_COST = 30;

function checkNesting(document: JsonDocument, root: JsonNode): void {
  const ends: number[] = [];
  for (let node = root, end = document.after(root); node < end; node += STEP) {
    while (ends[ends.length - 1] <= node) ends.pop();
    if (document.isContainer(node)) checkDepth(ends.push(document.after(node)), 'the JSON value');
  }
}

/** Faults for text that is not JSON. */
export function readText(text: Bytes, read: Reader): Value | undefined {
  charge(DOCUMENT_COST + text.length * SCAN_COST);
  const document = scanJson(text, false);
  if (typeof document === 'number')
    throw new Fault('INCORRECT_DATA', `${showValue(StringType, text)} stops being JSON at byte ${document + 1}`);
  checkNesting(document, ROOT);
  return read(document, ROOT);
}

/** For JSONExtract, whose documents may be of any depth, and to which a fault means that the value does not suit. */
export const forgivingly =
  (read: Reader): Reader =>
  (document, node) => {
    checkNesting(document, node);
    return attempt(() => read(document, node));
  };

function writeString(text: string, result: BytesBuilder): void {
  checkStringLength(text.length);
  result.add(quote(encodeUtf8(text)));
}

function writeNumber(number: number | bigint, result: BytesBuilder): void {
  const fits = typeof number === 'number' ? Number.isFinite(number) : number >= -(2n ** 63n) && number < 2n ** 64n;
  if (!fits)
    throw new Fault(
      'INCORRECT_DATA',
      `JSON cannot hold ${typeof number === 'number' ? number : 'an integer beyond 64 bits'}`,
    );
  // Its digits would pass for those of an exact integer.
  const isRounded = typeof number === 'number' && Math.abs(number) > Number.MAX_SAFE_INTEGER;
  result.add(isRounded ? number.toExponential() : String(number));
}

const membersOf = (record: Fields) => fieldNames(record).map((name) => [name, readField(record, name)] as const);

function writeMembers(members: readonly (readonly [unknown, unknown])[], result: BytesBuilder, depth: number): void {
  checkArrayLength(members.length);
  charge(members.length * VALUE_COST);
  let separator = '{';
  for (const [key, value] of members) {
    if (value === undefined) continue;
    result.add(separator);
    writeString(String(key), result);
    result.add(':');
    write(value, result, depth + 1);
    separator = ',';
  }
  result.add(separator === '{' ? '{}' : '}');
}

function writeElements(elements: readonly unknown[], result: BytesBuilder, depth: number): void {
  result.add('[');
  for (let i = 0; i < elements.length; i++) {
    if (i > 0) result.add(',');
    write(elements[i], result, depth + 1);
  }
  result.add(']');
}

/** Unlike JSON.stringify, it keeps to the limits, takes a bigint, a Map and a Set, and refuses what it would change. */
function write(given: unknown, result: BytesBuilder, depth: number): void {
  charge(VALUE_COST);
  const toJSON = isObject(given) && (given as Fields).toJSON;
  const raw: unknown = typeof toJSON === 'function' ? toJSON.call(given) : given;
  const kind = isObject(raw) ? kindOf(raw) : undefined;
  const list = listOf(raw);
  if (kind) checkDepth(depth, 'the value');
  if (typeof raw === 'string') writeString(raw, result);
  else if (typeof raw === 'number' || typeof raw === 'bigint') writeNumber(raw, result);
  else if (typeof raw === 'boolean' || given === null || given === undefined) result.add(String(raw ?? null));
  else if (list) writeElements(list, result, depth);
  else if (kind === 'map') writeMembers([...(raw as Map<unknown, unknown>)], result, depth);
  else if (kind === 'record') writeMembers(membersOf(raw as Fields), result, depth);
  else throw new Fault('INCORRECT_DATA', `JSON cannot hold ${describeJS(given)}`);
}

export function jsonTextOf(raw: unknown): Bytes {
  const result = new BytesBuilder();
  write(raw, result, 1);
  return result.finish();
}

/** Gives a fault in a caller's value the code that a value has which does not fit its type. */
export function asInput<T>(read: () => T): T {
  try {
    return read();
  } catch (thrown) {
    throw isRecoverable(thrown) ? new Fault('TYPE_MISMATCH', thrown.reason, thrown.details) : thrown;
  }
}
