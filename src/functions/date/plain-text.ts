// The fixed notation that toDateTimeOrNull and its kin read, where toDateTime reads almost anything.

import type { Int } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { daysFromCivil, SECONDS_PER_DAY } from '../../algorithms/time/calendar.js';
import { parseScaled } from '../../types/index.js';
import { Date32, type DateTimeType } from '../../types/time/index.js';
import { charge } from '../framework/index.js';

const FIELDS_COST = 150;
const NUMERAL_COST = 300;

export const PLAIN_DATE_TIME = /^(\d{4})\D(\d\d)\D(\d\d)(?:[ T](\d\d)\D(\d\d)\D(\d\d))?(?:\.(\d*))?/;

/** What `PLAIN_DATE_TIME` found, as a value of `type`. */
export function fromPlainFields(type: DateTimeType, fields: RegExpExecArray): Int | undefined {
  charge(FIELDS_COST);
  const [, year, month, day, hour = 0, minute = 0, second = 0, digits] = fields;
  if (+year === 0) return type.fromInstant(0, digits);
  const canExist = +month >= 1 && +month <= 12 && +day >= 1 && +day <= 31;
  const days = canExist ? daysFromCivil(+year, +month, +day) : Date32.min;
  const local = days * SECONDS_PER_DAY + +hour * 3600 + +minute * 60 + +second;
  return type.fromInstant(type.zone.fromLocal(local), digits);
}

/** `YYYY-MM-DD hh:mm:ss` with any separators, or a Unix timestamp. */
export function readPlainDateTime(type: DateTimeType, text: Bytes): Int | undefined {
  const fields = PLAIN_DATE_TIME.exec(text);
  if (fields) {
    const isWhole = fields[0].length === text.length && (type.is64 || fields[7] === undefined);
    return isWhole ? fromPlainFields(type, fields) : undefined;
  }
  if (!type.is64) return /^\d{5,18}$/.test(text) ? type.fromInstant(+text) : undefined;
  if (!/^(?:(?:-\d{0,18}|\d{5,19})(?:\.\d*)?)?$/.test(text)) return undefined;
  return fromNumeral(type, text);
}

/** A whole number of seconds from this one on, in the year 10000, is taken for ticks. */
const FIRST_TICK_COUNT = 253_402_300_800;

export function fromNumeral(type: DateTimeType, text: Bytes): Int | undefined {
  charge(NUMERAL_COST + text.length * 2);
  const isTicks = !text.includes('.') && +text >= FIRST_TICK_COUNT;
  const ticks = parseScaled(text || '0', 19, isTicks ? 0 : type.scale);
  return ticks !== undefined && type.storage.holds(ticks) ? ticks : undefined;
}
