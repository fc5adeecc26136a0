// Curves that give a point of several dimensions one 64-bit code, so that near points mostly get near codes.
import { fromBigInt, type Int } from './integer.js';

const HALF = 2 ** 32;

/** The low and the high 32 bits. */
const halvesOf = (value: Int): number[] =>
  typeof value === 'number'
    ? [value >>> 0, Math.floor(value / HALF)]
    : [Number(value & 0xffffffffn), Number(value >> 32n)];

const fromHalves = ([low, high]: readonly number[]): Int =>
  high >>> 21 === 0 ? high * HALF + (low >>> 0) : fromBigInt((BigInt(high >>> 0) << 32n) | BigInt(low >>> 0));

/** Deals the bits of the code to the coordinates in turn. Bits that do not fit a whole round are lost. */
export function mortonEncode(coordinates: readonly Int[]): Int {
  const { length } = coordinates;
  if (length === 1) return coordinates[0];
  const lows = coordinates.map((coordinate) => halvesOf(coordinate)[0]);
  const code = [0, 0];
  for (let bit = 0; bit < 64 - (64 % length); bit++)
    code[bit >> 5] |= ((lows[bit % length] >>> Math.floor(bit / length)) & 1) << bit;
  return fromHalves(code);
}

export function mortonDecode(value: Int, dimensions: number): Int[] {
  if (dimensions === 1) return [value];
  const code = halvesOf(value);
  const coordinates = new Array<number>(dimensions).fill(0);
  for (let bit = 0; bit < 64 - (64 % dimensions); bit++)
    coordinates[bit % dimensions] |= ((code[bit >> 5] >>> bit) & 1) << Math.floor(bit / dimensions);
  return coordinates.map((coordinate) => coordinate >>> 0);
}

/** In the first and the last quadrant the curve runs mirrored along a diagonal. */
const turned = (quadrant: number, x: number, y: number): [number, number] =>
  quadrant === 0 ? [y, x] : quadrant === 3 ? [~y, ~x] : [x, y];

/** A point beyond 32 bits gets 0. */
export function hilbertEncode(coordinates: readonly Int[]): Int {
  if (coordinates.length === 1) return coordinates[0];
  if (coordinates.some((coordinate) => coordinate >= HALF)) return 0;
  let [x, y] = coordinates.map(Number);
  const code = [0, 0];
  for (let level = 31; level >= 0; level--) {
    const quadrant = (3 * ((y >>> level) & 1)) ^ ((x >>> level) & 1);
    code[level >> 4] |= quadrant << (2 * level);
    [x, y] = turned(quadrant, x, y);
  }
  return fromHalves(code);
}

export function hilbertDecode(value: Int, dimensions: number): Int[] {
  if (dimensions === 1) return [value];
  const code = halvesOf(value);
  let [x, y] = [0, 0];
  for (let level = 0; level < 32; level++) {
    const quadrant = (code[level >> 4] >>> (2 * level)) & 3;
    const below = 2 ** level - 1;
    [x, y] = turned(quadrant, x, y);
    x = (x & below) | (((quadrant ^ (quadrant >> 1)) & 1) << level);
    y = (y & below) | ((quadrant >> 1) << level);
  }
  return [x >>> 0, y >>> 0];
}
