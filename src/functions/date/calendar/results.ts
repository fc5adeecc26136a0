// The type that a value is rounded to, and what becomes of a result that it cannot hold.

import type { Int } from '../../../algorithms/numbers/integer.js';
import { clamp } from '../../../algorithms/time/calendar.js';
import { Date16, Date32, type TemporalType } from '../../../types/time/index.js';
import type { Call } from '../../framework/index.js';
import { type ZoneArgument, zonedType } from '../parameters.js';
import { isUnsigned } from './local-time.js';

export interface Result {
  readonly type: TemporalType;
  /** Takes days for a date, and seconds for a time. */
  fit(count: number): Int;
}

const isExtended = (source: TemporalType, call: Call): boolean =>
  call.settings.enable_extended_results_for_datetime_functions && !isUnsigned(source);

/** Wraps around like a cast. */
export const wrapping = (type: TemporalType): Result => ({
  type,
  fit: (count) => type.storage.wrap(type.scale === 0 ? count : type.fromSeconds(count)),
});

export function dateResult(source: TemporalType, call: Call): Result {
  if (isExtended(source, call)) return wrapping(Date32);
  // Past the last Date, a result wraps around for a Date and stops for the wider types.
  if (isUnsigned(source)) return { type: Date16, fit: (days) => Math.max(days, 0) & 0xffff };
  return { type: Date16, fit: (days) => clamp(days, Date16.min, Date16.max) };
}

export function timeResult(source: TemporalType, zone: ZoneArgument, call: Call): Result {
  const scale = source.is64 ? source.scale : 3;
  return wrapping(zonedType(call, zone, source, isExtended(source, call) ? scale : undefined));
}
