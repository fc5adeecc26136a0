import { charge } from '../../runtime/limits.js';
import { lazy } from '../caches/lazy.js';
import { fromDigits, type Int } from '../numbers/integer.js';
import type { Bytes } from '../text/utf8.js';
import { Byte, createWorkspace, scan, type Tape } from './scanner.js';
import { unescapeString } from './strings.js';

/** A value or key of a document, as its index on the tape. */
export type JsonNode = number;
export type JsonKind = 'null' | 'bool' | 'integer' | 'float' | 'string' | 'array' | 'object';

export const ROOT: JsonNode = 0;
export const MISSING: JsonNode = -1;
/** From a key to its value, from a container to its first child, and from a scalar to what follows. */
export const STEP = 2;

/** What a function that reads a document charges for each byte of it. */
export const SCAN_COST = 2;
/** The work of a lookup in even the smallest document. */
const CALL_COST = 80;
const NUMBER_COST = 12;
const BIG_INTEGER_COST = 40;

const foldCase = (code: number): number => (code >= 0x41 && code <= 0x5a ? code | 32 : code);

function equalsIgnoringCase(a: Bytes, b: Bytes): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (foldCase(a.charCodeAt(i)) !== foldCase(b.charCodeAt(i))) return false;
  return true;
}

/** Valid JSON, whose values are read from the text when they are asked for. */
export class JsonDocument {
  constructor(
    private readonly text: Bytes,
    private readonly tape: Tape,
  ) {}

  private firstByte(node: JsonNode): number {
    return this.text.charCodeAt(this.tape[node]);
  }

  kind(node: JsonNode): JsonKind {
    switch (this.text[this.tape[node]]) {
      case '"':
        return 'string';
      case '{':
        return 'object';
      case '[':
        return 'array';
      case 'n':
        return 'null';
      case 't':
      case 'f':
        return 'bool';
      default:
        return this.isPlain(node) ? 'integer' : 'float';
    }
  }

  isContainer(node: JsonNode): boolean {
    const first = this.firstByte(node);
    return first === Byte.OpenArray || first === Byte.OpenObject;
  }

  /** False for a float, and for a string with escapes or bytes beyond ASCII. */
  isPlain(node: JsonNode): boolean {
    return this.tape[node + 1] >= 0;
  }

  /** What follows a node and all that it holds. */
  after(node: JsonNode): JsonNode {
    return this.isContainer(node) ? this.tape[node + 1] : node + STEP;
  }

  private endOffset(scalar: JsonNode): number {
    const end = this.tape[scalar + 1];
    return end < 0 ? ~end : end;
  }

  /** A scalar as it is written. */
  source(scalar: JsonNode): Bytes {
    return this.text.slice(this.tape[scalar], this.endOffset(scalar));
  }

  string(node: JsonNode): Bytes {
    const body = this.text.slice(this.tape[node] + 1, this.endOffset(node) - 1);
    if (this.isPlain(node)) return body;
    charge(body.length);
    return unescapeString(body);
  }

  integer(node: JsonNode): Int {
    const digits = this.source(node);
    charge(digits.length < 16 ? NUMBER_COST : BIG_INTEGER_COST);
    return fromDigits(digits);
  }

  float(node: JsonNode): number {
    const digits = this.source(node);
    charge(NUMBER_COST + digits.length);
    return Number(digits);
  }

  bool(node: JsonNode): boolean {
    return this.text[this.tape[node]] === 't';
  }

  /** How many elements or members a node has; a scalar has none. */
  size(node: JsonNode): number {
    let count = 0;
    for (let at = node + STEP, end = this.after(node); at < end; at = this.after(at)) count++;
    charge(count);
    return this.firstByte(node) === Byte.OpenObject ? count / 2 : count;
  }

  /** The elements of an array or the values of an object. Callers pay for the list. */
  children(node: JsonNode): JsonNode[] {
    const keyStep = this.firstByte(node) === Byte.OpenObject ? STEP : 0;
    const nodes: JsonNode[] = [];
    for (let at = node + STEP + keyStep, end = this.after(node); at < end; at = this.after(at) + keyStep)
      nodes.push(at);
    return nodes;
  }

  /** The element or member's value at an index from 0. */
  child(node: JsonNode, index: number): JsonNode {
    const keyStep = this.firstByte(node) === Byte.OpenObject ? STEP : 0;
    const end = this.after(node);
    let at = node + STEP + keyStep;
    let passed = 0;
    for (; passed < index && at < end; passed++) at = this.after(at) + keyStep;
    charge(passed);
    return index >= 0 && at < end ? at : MISSING;
  }

  /** The key of an object's value. */
  keyOf(value: JsonNode): Bytes {
    return this.string(value - STEP);
  }

  /** The value of the first member with that key. Case is ignored for ASCII letters only. */
  member(node: JsonNode, key: Bytes, ignoresCase = false): JsonNode {
    if (this.firstByte(node) !== Byte.OpenObject) return MISSING;
    const { tape } = this;
    const end = tape[node + 1];
    let cost = 0;
    let at = node + STEP;
    for (; at < end; at = this.after(at + STEP)) {
      cost += 2;
      if (this.isPlain(at) && tape[at + 1] - tape[at] !== key.length + 2) continue;
      cost += key.length;
      if (ignoresCase ? equalsIgnoringCase(this.string(at), key) : this.string(at) === key) break;
    }
    charge(cost);
    return at < end ? at + STEP : MISSING;
  }
}

/** Texts up to this length share one workspace, since making one takes longer than scanning a small text. */
const SHARED_LENGTH = 65_536;
const sharedWorkspace = lazy(() => createWorkspace(SHARED_LENGTH));

/** What the shared tape holds. An expression often reads several fields of one document. */
let scannedText: Bytes | undefined;
let scannedDocument: JsonDocument | undefined;

/** A document that lasts until the next is read, or the offset at which the text stops being JSON. */
export function scanJson(text: Bytes, isLenient: boolean): JsonDocument | number {
  const workspace = text.length > SHARED_LENGTH ? createWorkspace(text.length) : sharedWorkspace();
  scannedText = undefined;
  const failure = scan(text, isLenient, workspace);
  return failure < 0 ? new JsonDocument(text, workspace.tape) : failure;
}

/** A document that lasts until the next is read; `undefined` for text that is not valid JSON. */
export function readJson(text: Bytes): JsonDocument | undefined {
  charge(CALL_COST);
  if (text === scannedText) return scannedDocument;
  const scanned = scanJson(text, false);
  const document = typeof scanned === 'number' ? undefined : scanned;
  if (text.length <= SHARED_LENGTH) {
    scannedText = text;
    scannedDocument = document;
  }
  return document;
}
