// What replacing text and replacing matches have in common.
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { isNullable, StringType } from '../../../types/index.js';
import type { Argument } from '../../framework/index.js';

export const SCOPES = [
  { suffix: 'One', which: 'the first', isAll: false },
  { suffix: 'All', which: 'every', isAll: true },
];

/** ClickHouse replaces in a FixedString only where it is a column. */
export function checkSubject(s: Argument<Bytes>): void {
  if (s.type !== StringType && s.constant !== undefined && !isNullable(s.fullType))
    throw s.fault('ILLEGAL_COLUMN', 'A constant must be a String, not a FixedString', 'Convert it with toString(…).');
}
