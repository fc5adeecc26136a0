// Numbers as spreadsheets show them: grouped, with a decimal comma, a currency, or an accountant's minus.

export type DecimalMark = '.' | ',';

export interface WrittenNumber {
  /** Its plain text, such as `-1250.5`, under each decimal mark that makes sense of it. */
  readonly readings: Readonly<Record<DecimalMark, string | undefined>>;
  /** A currency or other unit beside it, or ''. */
  readonly unit: string;
  /** A postcode or phone number, whose leading 0 or + a number would lose. */
  readonly isCode: boolean;
  /** It could as well be a footnote, an IP address or a phone number, so it does not make its column a number. */
  readonly isDoubtful: boolean;
}

const LONGEST = 120;
const UNIT = /[A-Z]{0,3}\p{Sc}[A-Z]{0,2}|%|^[A-Z]{3}(?=\s|-.*\.\d\d$)|(?<=\s)[\p{L}°][\p{L}°/²³.]{0,4}$/u;
const SIGNED = /^(?:([-+]?)\s*(.*\d)|\(\s*(.*\d)\s*\)|(.*\d)\s*-)$/;
const GROUPED: Record<DecimalMark, RegExp> = {
  // The last form of the whole part is India's: 12,34,567.
  '.': /^(\d*|[1-9]\d{0,2}([,'’\s])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.'’\s])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};
const SCIENTIFIC = /^(\d+)(?:([.,])(\d+))?e([-+]?\d{1,3})$/i;
const NOT_FINITE = /^(?:nan|([-+]?)inf(?:inity)?)$/i;
const CODE = /^(?:0\d|\+[\d ]{7,}$)/;
const DOUBTFUL = /^(?:\(\d+\)|\d+-|\d+(?: \d+)+|\d+(?:\.[012]\d\d){3}|\d+[eE]\d+)$/;

let currencyCodes: ReadonlySet<string> | undefined;

export const hasCurrencySign = (unit: string): boolean => /\p{Sc}/u.test(unit);

function isCurrency(unit: string): boolean {
  if (!/^[A-Z]{3}$/.test(unit)) return hasCurrencySign(unit);
  currencyCodes ??= new Set(Intl.supportedValuesOf('currency'));
  return currencyCodes.has(unit);
}

function reading(sign: string, digits: string, mark: DecimalMark): string | undefined {
  const [, mantissa, shownMark = mark, decimals, exponent] = SCIENTIFIC.exec(digits) ?? [];
  if (mantissa)
    return shownMark === mark ? `${sign}${mantissa}${decimals ? `.${decimals}` : ''}e${exponent}` : undefined;
  const [all, whole, separator, fraction] = GROUPED[mark].exec(digits) ?? [];
  if (!all) return undefined;
  const ungrouped = separator || whole.includes(',') ? whole.replace(/\D/g, '') : whole;
  return `${sign}${ungrouped || '0'}${fraction ? `.${fraction}` : ''}`;
}

/** The text without its unit, and the unit. */
function splitUnit(text: string): [string, string] {
  const found = UNIT.exec(text);
  if (!found) return [text, ''];
  const [before, after] = [text.slice(0, found.index), text.slice(found.index + found[0].length)];
  // `CSE 101` is a name, and so is anything with digits on both sides.
  const isName = /\d/.test(after) && (/\d/.test(before) || !isCurrency(found[0]));
  return isName ? [text, ''] : [before.trim() + after.trim(), found[0]];
}

const toAscii = (char: string) => (char === '−' ? '-' : char.normalize('NFKC'));

export function parseNumber(cell: string): WrittenNumber | undefined {
  if (cell.length > LONGEST) return undefined;
  const special = NOT_FINITE.exec(cell);
  if (special) {
    const plain = special[1] === undefined ? 'NaN' : `${special[1]}Infinity`;
    return { readings: { '.': plain, ',': plain }, unit: '', isCode: false, isDoubtful: true };
  }
  const [text, unit] = splitUnit(cell.replace(/[−！-９]/g, toAscii));
  const signed = SIGNED.exec(text);
  if (!signed) return undefined;
  const sign = signed[1] === '' || signed[1] === '+' ? '' : '-';
  const digits = signed[2] ?? signed[3] ?? signed[4];
  const readings = { '.': reading(sign, digits, '.'), ',': reading(sign, digits, ',') };
  if (readings['.'] === undefined && readings[','] === undefined) return undefined;
  return { readings, unit, isCode: unit === '' && CODE.test(text), isDoubtful: unit === '' && DOUBTFUL.test(text) };
}

/** The decimal mark that a number proves, as `19,99` and `1,250,000` do and `1,250` does not. */
export function markShownBy({ readings }: WrittenNumber): DecimalMark | undefined {
  if (readings['.'] === undefined) return ',';
  return readings[','] === undefined ? '.' : undefined;
}

const significantDigits = (plain: string) => plain.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '');

/** Whether a Float64 gives these digits back. */
export function fitsFloat(plain: string): boolean {
  if (plain.length <= 15 && !plain.includes('e')) return true;
  const [value, digits] = [Number(plain), significantDigits(plain)];
  if (digits === significantDigits(String(value))) return true;
  // Programs print floats with more digits than needed, as in 0.10000000000000001. Money has few decimals.
  return (
    /e|\.\d{5}/.test(plain) && digits.length <= 100 && digits === significantDigits(value.toPrecision(digits.length))
  );
}
