// Times read from text by a format.
import type { Int } from '../../../algorithms/numbers/integer.js';
import { type Bytes, decodeUtf8 } from '../../../algorithms/text/utf8.js';
import { nullable, UInt32 } from '../../../types/index.js';
import { DateTimeType } from '../../../types/time/index.js';
import { blaming, charge, constant, defineFunction, excerpt, Fault, optional, string } from '../../framework/index.js';
import { timezone, zoneOf } from '../parameters.js';
import type { Steps } from './patterns.js';
import { jodaReaders, mysqlReaders, type Reader } from './readers.js';
import { Reading } from './reading.js';

const READING_COST = 200;
const STEP_COST = 12;
const MOST_DIGITS = 6;

const quoted = (text: Bytes) => `'${excerpt(decodeUtf8(text.slice(0, 256)))}'`;

/** `fail` gets its reason unwritten, so that the forgiving forms pay for no message. */
type Failure = (text: Bytes, reason: () => string, code?: string) => Int | null;

function parse(text: Bytes, steps: Steps<Reader>, type: DateTimeType, fail: Failure): Int | null {
  charge(READING_COST + steps.length * STEP_COST);
  const reading = type.is64 ? new Reading(text, 0, 9999) : new Reading(text, 1970, 2106);
  const rest = (at: number) => (at < text.length ? quoted(text.slice(at)) : 'the end');
  for (const step of steps) {
    const { at } = reading;
    if (typeof step === 'string' ? reading.skip(step) : step.read(reading)) continue;
    return fail(text, () => `expected ${typeof step === 'string' ? quoted(step) : step.expected} at ${rest(at)}`);
  }
  if (reading.at < text.length) return fail(text, () => `the format ends before ${rest(reading.at)}`);
  const instant = reading.instant(type.zone);
  if (instant === undefined) return fail(text, () => `there is no such date in ${type.name}`);
  if (type.is64) return type.fromSeconds(instant, reading.ticks);
  return instant < 0
    ? fail(text, () => 'it is before 1970', 'VALUE_IS_OUT_OF_RANGE_OF_DATA_TYPE')
    : UInt32.wrap(instant);
}

const refuse: Failure = (text, reason, code = 'CANNOT_PARSE_DATETIME') => {
  throw new Fault(code, `cannot read ${quoted(text)}: ${reason()}`);
};

const OUTCOMES: readonly (readonly [suffix: string, fail: Failure, otherwise: string])[] = [
  ['', refuse, 'an error'],
  ['OrZero', () => 0, 'zero'],
  ['OrNull', () => null, 'NULL'],
];

const ALIASES: Readonly<Record<string, string[] | undefined>> = {
  parseDateTime: ['TO_UNIXTIME'],
  parseDateTimeOrNull: ['str_to_date'],
};

const jodaScale = (steps: Steps<Reader>): number =>
  steps.map((step) => (typeof step === 'string' ? undefined : step.scale)).find(Boolean) ?? 0;

function parsers(is64: boolean, isJoda: boolean) {
  const defaultFormat = isJoda ? 'yyyy-MM-dd HH:mm:ss' : `%Y-%m-%d %H:%i:%s${is64 ? '.%f' : ''}`;
  const target = `DateTime${is64 ? 64 : ''}`;
  return OUTCOMES.map(([suffix, fail, otherwise]) => {
    const name = `parse${target}${isJoda ? 'InJodaSyntax' : ''}${suffix}`;
    const placeholders = isJoda ? "Joda's letters" : "MySQL's placeholders";
    return defineFunction({
      name,
      anyCaseAliases: ALIASES[name] ?? [],
      summary: `Text read as a ${target} by a format with ${placeholders}. Text that does not fit gives ${otherwise}.`,
      example: `${name}('${suffix ? 30 : 29}.02.2024 13:47', '${isJoda ? 'dd.MM.yyyy HH:mm' : '%d.%m.%Y %H:%i'}')`,
      parameters: [string('s'), optional(constant(string('format'))), timezone],
      bind([s, format, zone], call) {
        const split = isJoda ? jodaReaders : mysqlReaders;
        const steps = blaming(format ?? s, () => split(format?.constant ?? defaultFormat, call.settings));
        const scale = isJoda ? jodaScale(steps) : MOST_DIGITS;
        if (format && is64 && scale > MOST_DIGITS)
          throw format.fault('CANNOT_PARSE_DATETIME', `a fraction has at most ${MOST_DIGITS} digits, not ${scale}`);
        const type = new DateTimeType(zoneOf(call, zone), true, is64 ? scale : undefined);
        return { type: suffix === 'OrNull' ? nullable(type) : type, run: (text) => parse(text, steps, type, fail) };
      },
    });
  });
}

export const parseDateTime = [false, true].flatMap((is64) => [...parsers(is64, false), ...parsers(is64, true)]);
