// The JavaScript engine's own limits, which only raised limits can reach.
import { LimitFault } from './fault.js';

/** Past this, an engine may end the process where an array grows, and not throw. */
export const LONGEST_ARRAY = 100_000_000;

/** Engines disagree on the text of these errors. No patterns: compiling one on a full stack ends the process. */
const OVERFLOWS = [
  [['call stack size', 'too much recursion'], 'TOO_DEEP_RECURSION', 'The expression or a value is nested too deeply'],
  [
    ['Invalid string length', 'allocation size overflow', 'maximum string size', 'Out of memory'],
    'TOO_LARGE_STRING_SIZE',
    'A string is too long',
  ],
  [['maximum size exceeded'], 'TOO_LARGE_ARRAY_SIZE', 'A set or a map is too large'],
] as const;

/** The fault for an exception that says the engine ran out of room; `undefined` for anything else. */
export function engineFault(thrown: unknown): LimitFault | undefined {
  if (!(thrown instanceof Error && (thrown.name === 'RangeError' || thrown.name === 'InternalError'))) return undefined;
  const overflow = OVERFLOWS.find(([texts]) => texts.some((text) => thrown.message.includes(text)));
  return overflow && new LimitFault(overflow[1], `${overflow[2]} for this JavaScript engine`, { cause: thrown });
}
