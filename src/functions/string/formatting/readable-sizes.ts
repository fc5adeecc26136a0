import { fromFloat, type Int } from '../../../algorithms/numbers/integer.js';
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { Float64, IntegerType, nullable, StringType, UInt64 } from '../../../types/index.js';
import {
  charge,
  defineFunction,
  Fault,
  float,
  type Naming,
  optional,
  parameterKind,
  string,
} from '../../framework/index.js';
import { quoted } from '../string-function.js';

const MAX_PRECISION = 100;
/** From here on ClickHouse writes the shortest form instead. */
const FIXED_LIMIT = 1e60;
/** From here on toFixed writes an exponent. */
const NATIVE_FIXED_LIMIT = 1e21;
const CALL_COST = 120;

const PREFIXES = 'KMGTPEZY';
const QUANTITY_STEMS =
  'm b tr quadr quint sext sept oct non dec undec duodec tredec quattuordec quindec sexdec septendec octodec novemdec vigint';

const byte = parameterKind<number>('UInt8', (type) => type instanceof IntegerType && type.bits === 8 && !type.signed);

function fixed(value: number, precision: number): string {
  if (precision > MAX_PRECISION) {
    throw new Fault(
      'CANNOT_PRINT_FLOAT_OR_DOUBLE_NUMBER',
      `the precision must be at most ${MAX_PRECISION}, not ${precision}`,
    );
  }
  charge(CALL_COST + 8 * precision);
  if (!(Math.abs(value) < FIXED_LIMIT)) return Float64.format(value);
  if (Math.abs(value) >= NATIVE_FIXED_LIMIT) return BigInt(value) + (0).toFixed(precision).slice(1);
  return (Object.is(value, -0) ? '-' : '') + value.toFixed(precision);
}

const scaledFormat = (naming: Omit<Naming, 'example'>, step: number, units: readonly string[]) =>
  defineFunction({
    ...naming,
    example: `${naming.name}(1234567)`,
    parameters: [float('x'), optional(byte('precision'), 2)],
    returns: StringType,
    run(x, precision) {
      let value = x;
      let unit = 0;
      for (; unit + 1 < units.length && Math.abs(value) >= step; unit++) value /= step;
      return fixed(value, precision) + units[unit];
    },
  });

export const scaledFormats = [
  scaledFormat(
    {
      name: 'formatReadableSize',
      anyCaseAliases: ['FORMAT_BYTES'],
      summary: 'A number of bytes in KiB, MiB and so on.',
    },
    1024,
    [' B', ...Array.from(PREFIXES, (prefix) => ` ${prefix}iB`)],
  ),
  scaledFormat({ name: 'formatReadableDecimalSize', summary: 'A number of bytes in KB, MB and so on.' }, 1000, [
    ' B',
    ...Array.from(PREFIXES, (prefix) => ` ${prefix}B`),
  ]),
  scaledFormat({ name: 'formatReadableQuantity', summary: 'A number in thousands, millions and so on.' }, 1000, [
    '',
    ' thousand',
    ...QUANTITY_STEMS.split(' ').map((stem) => ` ${stem}illion`),
  ]),
];

const SIZE = /^([-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan))[ \t-\r]*([^ \t\n]*)/i;

/** Gives the fault rather than throwing it, which would slow the forms that ignore it. */
function parseSize(s: Bytes): Int | Fault {
  charge(CALL_COST);
  const fault = (code: string, reason: string) => new Fault(code, `${quoted(s)} ${reason}`);
  if (/^[ \t-\r]/.test(s)) return fault('CANNOT_PARSE_INPUT_ASSERTION_FAILED', 'starts with whitespace');
  const [read, digits, unit] = SIZE.exec(s) ?? [];
  if (read === undefined) return fault('CANNOT_PARSE_NUMBER', 'does not start with a number');
  const count = Number(digits);
  if (!(count >= 0 && Number.isFinite(count))) return fault('BAD_ARGUMENTS', 'is negative or not finite');
  const [known, prefix, binary] = /^(?:([KMGTPE])(I?))?B$/.exec(unit.toUpperCase()) ?? [];
  if (!known) return fault('CANNOT_PARSE_TEXT', 'has no unit such as B, KB or KiB');
  if (read.length < s.length) return fault('UNEXPECTED_DATA_AFTER_PARSED_VALUE', 'goes on after its unit');
  const bytes = Math.ceil(count * (binary ? 1024 : 1000) ** (prefix ? PREFIXES.indexOf(prefix) + 1 : 0));
  if (bytes >= 2 ** 64) return fault('BAD_ARGUMENTS', 'is too large for UInt64');
  return fromFloat(bytes);
}

const sizeParser = (suffix: string, fallback?: 0 | null) =>
  defineFunction({
    name: `parseReadableSize${suffix}`,
    summary: `The bytes in a size such as 1.5 KiB or 3 MB, rounded up${suffix && `; ${fallback ?? 'NULL'} for any other text`}.`,
    example: `parseReadableSize${suffix}('1.5 KiB')`,
    parameters: [string('s')],
    cost: 3,
    returns: fallback === null ? nullable(UInt64) : UInt64,
    run(s) {
      const size = parseSize(s);
      if (!(size instanceof Fault)) return size;
      if (fallback === undefined) throw size;
      return fallback;
    },
  });

export const sizeParsers = [sizeParser(''), sizeParser('OrNull', null), sizeParser('OrZero', 0)];
