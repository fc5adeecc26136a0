import type { Int } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { readLooseDateTime } from '../../algorithms/time/loose-date-time.js';
import { conversionFault, StringType } from '../../types/index.js';
import type { DateTimeType } from '../../types/time/index.js';

/** For functions that take text in place of a time. Unlike a cast, they ignore what follows the date and time. */
export function readLeadingDateTime(type: DateTimeType, text: Bytes): Int {
  const found = readLooseDateTime(text, type.zone, { wantsFraction: true, ignoresRest: true });
  const value = found && type.fromInstant(found.seconds, found.digits);
  if (value === undefined) throw conversionFault(StringType, type, text);
  return value;
}
