import { charge } from '../../runtime/limits.js';
import { BytesBuilder } from '../text/bytes-builder.js';
import type { Bytes } from '../text/utf8.js';
import { type JsonDocument, type JsonNode, STEP } from './document.js';
import type { JsonStyle } from './styles.js';

const SCALAR_COST = 8;
const CONTAINER_COST = 48;
const LINE_COST = 40;
const RESPELLING_COST = 16;
const FLOAT_COST = 150;
/** A float of at most this length that matches is one that every style leaves as it is. */
const EXACT_LENGTH = 16;
const CANONICAL_FLOAT = /^-?(?!0\.000)\d+\.\d*[1-9]$/;

function scalarText(document: JsonDocument, node: JsonNode, style: JsonStyle): Bytes {
  const source = document.source(node);
  charge(SCALAR_COST + source.length);
  if (document.isPlain(node)) return source === '-0' ? '0' : source;
  charge(RESPELLING_COST);
  if (source[0] === '"') return style.quote(document.string(node));
  if (source.length <= EXACT_LENGTH && CANONICAL_FLOAT.test(source)) return source;
  charge(FLOAT_COST + 4 * source.length);
  return style.float(source);
}

/** A value as JSON: without spaces or, given an indent, with a line for each element. It does not recurse. */
export function writeJson(document: JsonDocument, root: JsonNode, style: JsonStyle, indent?: number): Bytes {
  if (!document.isContainer(root)) return scalarText(document, root, style);
  const result = new BytesBuilder();
  const open: JsonNode[] = [];
  const breakLine = () => {
    if (indent === undefined) return;
    charge(LINE_COST);
    result.add(`\n${' '.repeat(indent * open.length)}`);
  };
  let isInObject = false;
  let at = root;
  for (;;) {
    if (isInObject) {
      result.add(scalarText(document, at, style));
      result.add(indent === undefined ? ':' : ': ');
      at += STEP;
    }
    const node = at;
    at += STEP;
    if (document.isContainer(node)) {
      charge(CONTAINER_COST);
      const isObject = document.kind(node) === 'object';
      if (document.after(node) > at) {
        result.add(isObject ? '{' : '[');
        open.push(node);
        isInObject = isObject;
        breakLine();
        continue;
      }
      result.add(isObject ? '{}' : '[]');
    } else {
      result.add(scalarText(document, node, style));
    }
    while (open.length > 0 && document.after(open[open.length - 1]) === at) {
      open.pop();
      breakLine();
      result.add(isInObject ? '}' : ']');
      isInObject = open.length > 0 && document.kind(open[open.length - 1]) === 'object';
    }
    if (open.length === 0) return result.finish();
    result.add(',');
    breakLine();
  }
}
