import { charge } from '../../runtime/limits.js';
import { fromBigInt, fromFloat, type Int } from './integer.js';

const WORD_COST = 800;
const WORD_MAX = 2n ** 64n - 1n;
/** Room for the fraction of a quotient. */
const GUARD_BITS = 128n;

/** Rounds a magnitude to the nearest with `bits` significant bits, ties to even. */
function roundToBits(value: bigint, bits: number): bigint {
  const dropped = BigInt(Math.max(value.toString(2).length - bits, 0));
  if (dropped === 0n) return value;
  const kept = value >> dropped;
  const excess = value - (kept << dropped) - (1n << (dropped - 1n));
  return (excess > 0n || (excess === 0n && kept & 1n) ? kept + 1n : kept) << dropped;
}

/** Splits off one word at a time by dividing by 2^64 - 1 in floating point of `bits` precision. */
function splitIntoWords(value: bigint, bits: number): bigint {
  charge(WORD_COST);
  const divisor = roundToBits(WORD_MAX, bits);
  const quotient = roundToBits((value << GUARD_BITS) / divisor, bits) >> GUARD_BITS;
  const high = quotient <= divisor ? quotient : splitIntoWords(roundToBits(quotient, 53), 53);
  return high * WORD_MAX + BigInt.asUintN(64, value - roundToBits(quotient * divisor, bits));
}

/**
 * A finite float as ClickHouse turns it into a 128-bit or 256-bit integer. Beyond 64 bits it goes through x86's
 * extended floats, and the last digits of the result show their rounding.
 */
export function wideFromFloat(value: number): Int {
  if (Math.abs(value) < 2 ** 63) return fromFloat(value);
  const magnitude = splitIntoWords(BigInt(Math.abs(value)), 64);
  return fromBigInt(value < 0 ? -magnitude : magnitude);
}
