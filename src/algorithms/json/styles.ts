// ClickHouse writes JSON through three libraries, and each spells strings and floats in its own way.
import { charge } from '../../runtime/limits.js';
import type { Bytes } from '../text/utf8.js';
import { type Quoter, quoter } from './strings.js';

export interface JsonStyle {
  readonly quote: Quoter;
  /** Respells a number that has a fraction or an exponent, or is too large for 64 bits. */
  float(source: Bytes): Bytes;
}

const withoutPlus = (value: number): Bytes => (Object.is(value, -0) ? '-0' : String(value).replace('e+', 'e'));

export const CLICKHOUSE_STYLE: JsonStyle = {
  quote: quoter(/["\\\0-\x1f]|\xe2\x80[\xa8\xa9]/g, 'upper'),
  float: (source) => withoutPlus(Number(source)),
};

const BIG_FLOAT_COST = 200;

/** As C++'s to_chars: the shorter of the fixed and the scientific form. */
function shortestForm(value: number): Bytes {
  if (value === 0) return withoutPlus(value);
  const scientific = value.toExponential().replace(/(e[-+])(\d)$/, '$10$2');
  const magnitude = Math.abs(value);
  if (magnitude < 1e-6 || magnitude >= 1e23) return scientific;
  if (magnitude > Number.MAX_SAFE_INTEGER) charge(BIG_FLOAT_COST);
  const fixed = String(magnitude > Number.MAX_SAFE_INTEGER ? BigInt(value) : value);
  return fixed.length <= scientific.length ? fixed : scientific;
}

export const SIMDJSON_STYLE: JsonStyle = {
  quote: quoter(/["\\\0-\x1f]/g, 'lower'),
  float: (source) => shortestForm(Number(source)),
};

const FLOAT_PARTS = /^-?(\d+)(?:\.(\d+))?(?:e(.+))?$/i;
const SMALLEST_EXPONENT = -308;

function timesPowerOfTen(value: number, exponent: number): number {
  if (exponent < 2 * SMALLEST_EXPONENT || value === 0) return 0;
  if (exponent < SMALLEST_EXPONENT) return timesPowerOfTen(value / 1e308, exponent - SMALLEST_EXPONENT);
  return exponent < 0 ? value / Number(`1e${-exponent}`) : value * Number(`1e${exponent}`);
}

/**
 * RapidJSON's quick reading of a float, which may be off in the last places: leading digits are gathered
 * exactly, further ones in floating point, and the result is scaled by one power of ten.
 */
function readRoughly(source: Bytes): number {
  const [, whole, fraction = '', exponent = '0'] = FLOAT_PARTS.exec(source) ?? [];
  const isNegative = source[0] === '-';
  const digits = whole + fraction;
  let used = Math.min(whole.length, 20);
  if (used >= 19 && BigInt(whole.slice(0, used)) > (isNegative ? 2n ** 63n : 2n ** 64n - 1n)) used--;
  let significant = used - 1;
  let value = Number(whole.slice(0, used));
  for (; used < digits.length && (used < whole.length || value < 2 ** 53 || significant < 17); used++) {
    const isExact = used >= whole.length && value < 2 ** 53;
    value = isExact && value > 9e14 ? Number(`${value}${digits[used]}`) : value * 10 + Number(digits[used]);
    if (used >= whole.length && value > 0) significant++;
  }
  const scaled = timesPowerOfTen(value, Number(exponent) + whole.length - used);
  if (!Number.isFinite(scaled)) return Number(source);
  return isNegative ? -scaled : scaled;
}

export const RAPIDJSON_STYLE: JsonStyle = {
  quote: quoter(/["\\\0-\x1f]/g, 'upper'),
  float(source) {
    const text = withoutPlus(readRoughly(source));
    return /[.e]/.test(text) ? text : `${text}.0`;
  },
};
