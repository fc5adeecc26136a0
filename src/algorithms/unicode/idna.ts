// Punycode (RFC 3492) and international domain names (UTS #46). Each function gives `undefined` for invalid input.
import punycode from 'punycode/punycode.js';
import { charge } from '../../runtime/limits.js';
import { isAscii, type Text } from '../text/utf8.js';
import { foldCompatibly, normalize } from './normalization.js';
import { runTable } from './run-table.js';
import { DOMAIN_CLASS_RUNS, JOINING_RUNS } from './tables.js';

const PREFIX = 'xn--';
const NON_JOINER = '\u200c';
const JOINER = '\u200d';
const LABEL_COST = 400;
/** A thrown error captures a stack. */
const FAILURE_COST = 2000;

const domainClass = runTable(DOMAIN_CLASS_RUNS);
const joiningType = runTable(JOINING_RUNS);

const classesOf = (label: Text, classOf: (codePoint: number) => string): string =>
  Array.from(label, (character) => classOf(character.codePointAt(0) ?? 0)).join('');

function unlessOutOfRange(convert: (text: Text) => Text, text: Text): Text | undefined {
  try {
    return convert(text);
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown;
    charge(FAILURE_COST);
    return undefined;
  }
}

export function encodePunycode(text: Text): Text | undefined {
  if (/\p{Surrogate}/u.test(text)) return undefined;
  // There are two passes for each distinct character beyond ASCII.
  const distinct = new Set<string>();
  for (const character of text) if (character > '\x7f') distinct.add(character);
  charge(text.length * distinct.size * 3);
  return unlessOutOfRange(punycode.encode, text);
}

export function decodePunycode(text: Text): Text | undefined {
  // Each character is inserted among those before it.
  charge((text.length * text.length) / 8);
  const decoded = unlessOutOfRange(punycode.decode, text);
  return decoded === undefined || /\p{Surrogate}/u.test(decoded) ? undefined : decoded;
}

/** What nontransitional processing keeps, though case folding would change it. */
const deviation = (character: Text): Text | undefined =>
  character === 'ẞ' ? 'ß' : `ßς${NON_JOINER}${JOINER}`.includes(character) ? character : undefined;

const mapDomain = (domain: Text): Text => foldCompatibly(domain, deviation).replaceAll('。', '.');

/** Combining class 9, which shows in where normalisation sorts a mark among those of classes 8 and 10. */
const isVirama = (mark: Text): boolean =>
  mark !== '\u3099' &&
  mark !== '\u05b0' &&
  `\u05b0${mark}\u3099`.normalize('NFD') === `\u3099${mark}\u05b0` &&
  `${mark}\u094d`.normalize('NFD') === `${mark}\u094d` &&
  `\u094d${mark}`.normalize('NFD') === `\u094d${mark}`;

/** RFC 5892, appendix A: a joiner follows a virama; a non-joiner may also part two letters that would join. */
function joinersAreInContext(label: Text): boolean {
  if (!label.includes(NON_JOINER) && !label.includes(JOINER)) return true;
  const characters = [...label];
  const types = classesOf(label, joiningType);
  const neighbour = (from: number, step: number) => {
    let at = from + step;
    while (types[at] === 'T') at += step;
    return types[at] ?? 'U';
  };
  return characters.every((character, i) => {
    if (character !== NON_JOINER && character !== JOINER) return true;
    charge(LABEL_COST);
    if (i > 0 && isVirama(characters[i - 1])) return true;
    return character === NON_JOINER && 'LD'.includes(neighbour(i, -1)) && 'RD'.includes(neighbour(i, 1));
  });
}

/** RFC 5893, section 2. */
function followsBidiRule(classes: string): boolean {
  const last = classes.replaceAll('M', '').slice(-1);
  if (classes[0] === 'L') return !/[RAW]/.test(classes) && 'LE'.includes(last);
  const mixesDigits = classes.includes('E') && classes.includes('A');
  return classes[0] === 'R' && !/[LW]/.test(classes) && 'REA'.includes(last) && !mixesDigits;
}

const isValidLabel = (label: Text): boolean =>
  isAscii(label) ||
  (!/^\p{M}/u.test(label) && !classesOf(label, domainClass).includes('X') && joinersAreInContext(label));

/** The text that an `xn--` label stands for, if encoding that text would give such a label. */
function decodeLabel(label: Text): Text | undefined {
  charge(LABEL_COST);
  const decoded = decodePunycode(label.slice(PREFIX.length));
  if (decoded === undefined || isAscii(decoded) || decoded.startsWith(PREFIX)) return undefined;
  return normalize(decoded, 'NFC') === decoded && mapDomain(decoded) === decoded && isValidLabel(decoded)
    ? decoded
    : undefined;
}

export function domainToAscii(domain: Text): Text | undefined {
  // Some forbidden characters would vanish or pass for others in the mapping.
  if (!isAscii(domain) && classesOf(domain, domainClass).includes('X')) return undefined;
  const labels: Text[] = [];
  for (const written of mapDomain(domain).split('.')) {
    const label = written.startsWith(PREFIX) ? decodeLabel(written) : isValidLabel(written) ? written : undefined;
    if (label === undefined) return undefined;
    labels.push(label);
  }
  if (labels.every(isAscii)) return labels.join('.');
  charge(labels.length * LABEL_COST);
  const classes = labels.filter(Boolean).map((label) => classesOf(label, domainClass));
  if (classes.some((label) => /[RA]/.test(label)) && !classes.every(followsBidiRule)) return undefined;
  const encoded = labels.map((label) => (isAscii(label) ? label : encodePunycode(label)?.replace(/^/, PREFIX)));
  return encoded.includes(undefined) ? undefined : encoded.join('.');
}

/** Labels that do not decode stay as they are. */
export const domainToUnicode = (domain: Text): Text =>
  domain
    .split('.')
    .map((label) => (label.startsWith(PREFIX) && decodeLabel(label)) || label)
    .join('.');
