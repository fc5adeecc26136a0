// How a JSON object becomes the values at its paths.
import type { JsonDocument, JsonNode } from '../../../algorithms/json/document.js';
import { cachedRegex } from '../../../algorithms/regex/regex.js';
import { type Bytes, decodeUtf8 } from '../../../algorithms/text/utf8.js';
import { Typed } from '../../../types/index.js';
import { charge, checkArrayLength, excerpt, Fault } from '../../framework/index.js';
import { childrenOf, type Reader, rawText, readerOf, STRICT } from '../typed-readers.js';
import type { Inference } from './inference.js';
import { type JsonValue, MEMBER_COST, type Member, valueAt } from './json-value.js';
import { isAtOrUnder, type Schema } from './schema.js';

const SKIP_TEST_COST = 4;
const COMPARISON_COST = 12;

const byPath = ([a]: Member, [b]: Member): number => (a < b ? -1 : 1);

const show = (text: Bytes): string => excerpt(decodeUtf8(text.slice(0, 256)));

function skipTest({ skipped, skippedPatterns }: Schema): (path: Bytes) => boolean {
  const patterns = skippedPatterns.map((pattern) => cachedRegex(pattern, ''));
  return (path) => {
    charge((skipped.length + patterns.length) * (SKIP_TEST_COST + path.length));
    return skipped.some((start) => isAtOrUnder(path, start)) || patterns.some((pattern) => pattern.test(path));
  };
}

/** The paths of the objects that hold a declared path. */
function holdersOf({ declared }: Schema): Set<Bytes> {
  const holders = new Set<Bytes>();
  for (const path of declared.keys()) {
    for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      charge(dot);
      holders.add(path.slice(0, dot));
    }
  }
  return holders;
}

/** The reader faults, with the path, where a member does not suit. */
export function objectReader(schema: Schema, defaults: JsonValue, inference: Inference): Reader {
  const declared = new Map([...schema.declared].map(([path, type]) => [path, { type, read: readerOf(type, STRICT) }]));
  const holders = holdersOf(schema);
  const isSkipped = skipTest(schema);
  const contradicted = [...declared.keys()].find(isSkipped);
  if (contradicted !== undefined)
    throw new Fault('BAD_ARGUMENTS', `The path ${show(contradicted)} both has a type and is skipped`);

  function gather(document: JsonDocument, object: JsonNode, prefix: Bytes, members: Member[]): void {
    for (const node of childrenOf(document, object)) {
      const path = prefix + document.keyOf(node);
      charge(MEMBER_COST + 2 * path.length);
      const kind = document.kind(node);
      if (kind === 'null' || isSkipped(path)) continue;
      const known = declared.get(path);
      if (kind === 'object' && (!known || holders.has(path))) {
        gather(document, node, `${path}.`, members);
        continue;
      }
      const value = known ? known.read(document, node) : inference.read(document, node);
      if (value === undefined) {
        const reason = `${show(rawText(document, node))} at the path ${show(path)} does not fit ${excerpt(known?.type.name ?? 'JSON')}`;
        throw new Fault('INCORRECT_DATA', reason);
      }
      checkArrayLength(members.push([path, known ? new Typed(known.type, value) : (value as Typed)]));
    }
  }

  return (document, node) => {
    if (document.kind(node) !== 'object') return undefined;
    const members: Member[] = [];
    gather(document, node, '', members);
    charge(members.length * Math.log2(members.length + 1) * COMPARISON_COST);
    members.sort(byPath);
    charge(defaults.length * MEMBER_COST);
    const absent = defaults.filter(([path]) => !valueAt(members, path));
    const all = absent.length > 0 ? members.concat(absent).sort(byPath) : members;
    const repeated = members.find(([path], i) => i > 0 && path === members[i - 1][0]);
    if (repeated) throw new Fault('INCORRECT_DATA', `the path ${show(repeated[0])} is there twice`);
    return all;
  };
}
