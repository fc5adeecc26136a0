// Dates in their exact forms. Nothing is guessed or mended here.
import { daysFromCivil, isValidDate, SECONDS_PER_DAY } from './calendar.js';

export interface ExactTime {
  readonly seconds: number;
  /** Whether `seconds` is a local time, which still needs a zone. */
  readonly isLocal: boolean;
  /** Those after the second. */
  readonly digits: string | undefined;
}

const ISO_8601 =
  /^\d{4}-\d\d-\d\d(?:[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,19})?)?(?:Z|[-+](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?$/;

const pairAt = (text: string, at: number) => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;

/** Reads ISO 8601 text, of which ClickHouse's own is one form. Fields are read in place: captures are slow. */
export function readIsoText(text: string): ExactTime | undefined {
  if (!ISO_8601.test(text)) return undefined;
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  if (!isValidDate(year, month, day)) return undefined;
  const { length } = text;
  let seconds = daysFromCivil(year, month, day) * SECONDS_PER_DAY;
  if (length > 10) seconds += pairAt(text, 11) * 3600 + pairAt(text, 14) * 60;
  if (text[16] === ':') seconds += pairAt(text, 17);
  let zoneAt = text[16] === ':' ? 19 : 16;
  while (text.charCodeAt(zoneAt) >= 46 && text.charCodeAt(zoneAt) <= 57) zoneAt++;
  if (length > zoneAt + 1) {
    const minutes = pairAt(text, zoneAt + 1) * 60 + (length > zoneAt + 3 ? pairAt(text, length - 2) : 0);
    seconds += minutes * (text[zoneAt] === '-' ? 60 : -60);
  }
  return { seconds, isLocal: zoneAt >= length, digits: zoneAt > 20 ? text.slice(20, zoneAt) : undefined };
}
