// What people who know JavaScript or spreadsheets write, and how ClickHouse spells it.

/** Functions and methods, in lower case, and what does their work. `s` is text and `xs` an array. */
export const HABITS: readonly (readonly [names: string, spellings: string])[] = [
  ['len length size', 'lengthUTF8(s) or length(xs)'],
  ['contains includes', 'position(s, t) > 0 or has(xs, x)'],
  ['startswith', 'startsWith(s, t)'],
  ['endswith', 'endsWith(s, t)'],
  ['touppercase uppercase toupper', 'upperUTF8(s)'],
  ['tolowercase lowercase tolower', 'lowerUTF8(s)'],
  ['proper', 'initcapUTF8(s)'],
  ['trim strip', 'trim(s)'],
  ['padstart', 'leftPadUTF8(s, n, t)'],
  ['padend', 'rightPadUTF8(s, n, t)'],
  ['substitute', "replaceAll(s, t, 'new')"],
  ['concatenate', 's || t'],
  ['split', 'splitByString(t, s)'],
  ['join textjoin', 'arrayStringConcat(xs, t)'],
  ['test matches regexmatch', "match(s, '^a')"],
  ['isempty isblank', 'empty(s) or x IS NULL'],
  ['number parsefloat value tonumber', 'toFloat64(s)'],
  ['parseint', 'toInt64(s)'],
  ['string str text', 'toString(x)'],
  ['tofixed', 'toDecimalString(x, n)'],
  ['roundup', 'sign(x) * ceil(abs(x), n)'],
  ['rounddown', 'trunc(x, n)'],
  ['iferror', 'ifNull(divideOrNull(a, b), 0) or ifNull(toFloat64OrNull(s), 0)'],
  ['ifs', 'multiIf(a > 0, 1, b > 0, 2, 0)'],
  ['sum', 'a + b or arraySum(xs)'],
  ['avg average mean', '(a + b) / 2 or arrayAvg(xs)'],
  ['min', 'least(a, b) or arrayMin(xs)'],
  ['max', 'greatest(a, b) or arrayMax(xs)'],
  ['count', 'length(xs)'],
  ['countif', 'arrayCount(x -> x > 0, xs)'],
  ['map', 'arrayMap(x -> x * 2, xs)'],
  ['filter', 'arrayFilter(x -> x > 0, xs)'],
  ['some', 'arrayExists(x -> x > 0, xs)'],
  ['every', 'arrayAll(x -> x > 0, xs)'],
  ['find', 'arrayFirst(x -> x > 0, xs) or positionUTF8(s, t)'],
  ['sort', 'arraySort(xs)'],
  ['random', 'randCanonical()'],
  ['typeof', 'toTypeName(x)'],
];

export function spellingOf(name: string): string | undefined {
  const wanted = name.toLowerCase();
  const spellings = HABITS.find(([names]) => names.split(' ').includes(wanted))?.[1];
  return spellings && `Write ${spellings}.`;
}
