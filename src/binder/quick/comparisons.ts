import { isWellFormed } from '../../algorithms/text/utf8.js';
import { readIsoText } from '../../algorithms/time/iso-date-time.js';
import { compareNumbers } from '../../eval/compare.js';
import type { Comparison } from '../../eval/tree.js';
import type { Operator } from '../../functions/framework/call.js';
import { charge } from '../../runtime/limits.js';
import { Typed } from '../../types/index.js';
import { DateTimeType } from '../../types/time/index.js';
import { numberOf, plainConstant, plainMembers, type QuickKernelMaker, SHORT_LIST, textOf, verdict } from './plain.js';

const ISO_COST = 30;

export const OPERATORS = new Map<string, Operator>([
  ['equals', '==='],
  ['notEquals', '!=='],
  ['less', '<'],
  ['lessOrEquals', '<='],
  ['greater', '>'],
  ['greaterOrEquals', '>='],
  ['in', 'in'],
  ['notIn', 'notIn'],
]);

/** The test that a backend can make inline. */
export function comparisonOf(name: string, right: Typed | undefined): Comparison | undefined {
  const operator = right && OPERATORS.get(name);
  if (!operator || !right) return undefined;
  const isList = operator === 'in' || operator === 'notIn';
  if (isList && Array.isArray(right.value) && right.value.length > SHORT_LIST) return undefined;
  const constant = isList ? plainMembers(right) : plainConstant(right);
  if (constant === undefined) return undefined;
  const kind = typeof (Array.isArray(constant) ? constant[0] : constant) as Comparison['kind'];
  return { operator, kind, constant };
}

/** The milliseconds of an instant that has no finer digits. */
function instantOf(value: unknown): number | undefined {
  if (!(value instanceof Typed && value.type instanceof DateTimeType && typeof value.value === 'number'))
    return undefined;
  const { ticksPerSecond } = value.type;
  if (ticksPerSecond === 1000) return value.value;
  return ticksPerSecond > 1000 ? undefined : value.value * (1000 / ticksPerSecond);
}

/** Up to here, in the year 2096, every type of instant holds a time. */
const LATE_INSTANT = 4e12;

/** The same for text with an offset, beside an instant. */
function instantIn(text: unknown, other: number | undefined): number | undefined {
  if (typeof text !== 'string' || other === undefined || other < 0 || other > LATE_INSTANT) return undefined;
  charge(ISO_COST);
  const time = readIsoText(text);
  if (!time || time.isLocal || (time.digits ?? '000').length !== 3) return undefined;
  const instant = time.seconds * 1000 + Number(time.digits ?? 0);
  return instant >= 0 && instant <= LATE_INSTANT ? instant : undefined;
}

export const comparing =
  (operator: Operator): QuickKernelMaker =>
  (constants) => {
    const isEquality = operator === '===' || operator === '!==';
    let texts: (string | undefined)[] | undefined;
    return (a, b) => {
      if (typeof a === 'number' && typeof b === 'number') return verdict(compareNumbers(operator, a, b));
      const second = instantOf(b);
      const early = instantOf(a) ?? instantIn(a, second);
      const late = second ?? instantIn(b, early);
      if (early !== undefined && late !== undefined) return verdict(compareNumbers(operator, early, late));
      const x = typeof a === 'boolean' ? +a : numberOf(a);
      const y = typeof b === 'boolean' ? +b : numberOf(b);
      if (x !== undefined && y !== undefined) return verdict(compareNumbers(operator, x, y));
      if (!isEquality) return undefined;
      texts ??= constants.map(textOf);
      const s = texts[0] ?? a;
      const t = texts[1] ?? b;
      if (typeof s !== 'string' || typeof t !== 'string') return undefined;
      charge((s.length + t.length) / 4);
      return s === t || (isWellFormed(s) && isWellFormed(t)) ? verdict((s === t) === (operator === '===')) : undefined;
    };
  };
