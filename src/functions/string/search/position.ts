import { findSubstring } from '../../../algorithms/text/substring-search.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { ArrayType, type DataType, FixedStringType, UInt8, UInt64, type Value } from '../../../types/index.js';
import { type Argument, charge, defineFunction, optional, string, textOrEnum } from '../../framework/index.js';
import { unsigned } from '../parameters.js';
import { stringOrEnum, strings } from './arguments.js';
import { BYTES, CASELESS_BYTES, CASELESS_CODE_POINTS, SEARCH_COST, TEXT_MODES, type TextMode } from './text-modes.js';

const positionAt = (mode: TextMode, s: Bytes, offset: number): number =>
  offset < 0 || mode.unit === 'bytes' ? offset + 1 : mode.count(s.slice(0, offset)) + 1;

function positionOf(mode: TextMode, haystack: Bytes, needle: Bytes, start: number): number {
  const s = mode.fold(haystack);
  if (start > 1 && start > mode.count(s) + 1) return 0;
  return positionAt(mode, s, findSubstring(s, mode.fold(needle), start > 1 ? mode.skip(s, start - 1) : 0));
}

/** ClickHouse searches a FixedString only where it is a constant. */
function positionType(haystack: Argument<Bytes>): DataType {
  if (haystack.type instanceof FixedStringType && haystack.constant === undefined)
    throw haystack.fault(
      'ILLEGAL_COLUMN',
      'A variable haystack cannot be a FixedString',
      'Convert it with toString(…).',
    );
  return UInt64;
}

export const positions = TEXT_MODES.map((mode) =>
  defineFunction({
    name: `position${mode.suffix}`,
    anyCase: mode === BYTES,
    anyCaseAliases: mode === CASELESS_BYTES ? ['instr'] : [],
    summary: `Where a substring first occurs${mode.caseNote}, in ${mode.unit} from 1; 0 if it does not.`,
    example: `position${mode.suffix}('Café au lait', 'au')`,
    parameters: [textOrEnum('haystack'), string('needle'), optional(unsigned('start'), 1)],
    cost: SEARCH_COST,
    returns: ([haystack]) => positionType(haystack),
    run: (haystack, needle, start) => positionOf(mode, haystack, needle, start),
  }),
);

export const locate = defineFunction({
  name: 'locate',
  anyCase: true,
  summary: 'Like position, with the needle first.',
  example: "locate('au', 'Café au lait')",
  parameters: [string('needle'), textOrEnum('haystack'), optional(unsigned('start'), 1)],
  cost: SEARCH_COST,
  returns: ([, haystack]) => positionType(haystack),
  run: (needle, haystack, start) => positionOf(BYTES, haystack, needle, start),
});

export const substringCounts = [BYTES, CASELESS_BYTES, CASELESS_CODE_POINTS].map((mode) =>
  defineFunction({
    name: `countSubstrings${mode.suffix}`,
    anyCase: mode === BYTES,
    summary: `How often a substring occurs without overlap${mode.caseNote}.`,
    example: `countSubstrings${mode.suffix}('banana', 'an')`,
    parameters: [stringOrEnum('haystack'), string('needle'), optional(unsigned('start'), 1)],
    cost: 2 * SEARCH_COST,
    returns: UInt64,
    run(haystack, needle, start) {
      if (needle === '') return 0;
      const s = mode.fold(haystack);
      const wanted = mode.fold(needle);
      let count = 0;
      let at = findSubstring(s, wanted, mode.skip(s, Math.max(start - 1, 0)));
      for (; at >= 0; count++) at = findSubstring(s, wanted, at + wanted.length);
      return count;
    },
  }),
);

/** `find` gives a needle's position, or 0. */
type MultiSearch = (needles: readonly Bytes[], find: (needle: Bytes) => number) => Value;

const MULTI_SEARCHES: [string, DataType, string, MultiSearch][] = [
  ['Any', UInt8, 'Whether any of the needles occurs', (needles, find) => Number(needles.some(find))],
  ['FirstIndex', UInt64, 'The number of the first needle that occurs', (needles, find) => needles.findIndex(find) + 1],
  [
    'FirstPosition',
    UInt64,
    'The leftmost position of any needle',
    (needles, find) => needles.map(find).reduce((best, at) => (at > 0 && (best === 0 || at < best) ? at : best), 0),
  ],
  ['AllPositions', new ArrayType(UInt64), 'The position of each needle', (needles, find) => needles.map(find)],
];

export const multiSearches = MULTI_SEARCHES.flatMap(([kind, returns, summary, search]) =>
  TEXT_MODES.map((mode) =>
    defineFunction({
      name: `multiSearch${kind}${mode.suffix}`,
      summary: `${summary}${kind.includes('Position') ? ` in ${mode.unit}` : ''}${mode.caseNote}.`,
      example: `multiSearch${kind}${mode.suffix}('Café au lait', ['tea', 'lait', 'au'])`,
      parameters: [string('haystack'), strings('needles')],
      cost: SEARCH_COST,
      returns,
      run(haystack, needles) {
        const s = mode.fold(haystack);
        return search(needles, (needle) => {
          // Unlike position, these find not even an empty needle in an empty haystack.
          if (s === '') return 0;
          const at = findSubstring(s, mode.fold(needle));
          charge(SEARCH_COST * (at < 0 ? s.length : at));
          return positionAt(mode, s, at);
        });
      },
    }),
  ),
);
