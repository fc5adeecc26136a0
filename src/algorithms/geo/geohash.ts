// A geohash halves the ranges of longitude and latitude in turn, five halvings to a character.
import type { Bytes } from '../text/utf8.js';

const DIGITS = '0123456789bcdefghjkmnpqrstuvwxyz';
export const LONGEST_GEOHASH = 12;

export function encodeGeohash(longitude: number, latitude: number, length: number): Bytes {
  const place = [longitude, latitude];
  const centre = [0, 0];
  const reach = [180, 90];
  let [hash, digit] = ['', 0];
  for (let bit = 0; bit < 5 * length; bit++) {
    const axis = bit & 1;
    const isUpper = place[axis] >= centre[axis];
    reach[axis] /= 2;
    centre[axis] += isUpper ? reach[axis] : -reach[axis];
    digit = ((digit << 1) | Number(isUpper)) & 31;
    if (bit % 5 === 4) hash += DIGITS[digit];
  }
  return hash;
}

/** The longitude and latitude of a cell's centre. As in ClickHouse, a character that is no digit counts as `z`. */
export function decodeGeohash(hash: Bytes): number[] {
  const centre = [0, 0];
  const reach = [180, 90];
  for (let bit = 0; bit < 5 * Math.min(hash.length, LONGEST_GEOHASH); bit++) {
    const axis = bit & 1;
    const isUpper = (DIGITS.indexOf(hash[Math.floor(bit / 5)]) >> (4 - (bit % 5))) & 1;
    reach[axis] /= 2;
    centre[axis] += isUpper ? reach[axis] : -reach[axis];
  }
  return centre;
}

export interface CellRun {
  readonly start: number;
  readonly size: number;
  readonly count: number;
}

/** The cells that cover a range of longitudes (axis 0) or latitudes (axis 1). */
export function cellsAlong(axis: 0 | 1, from: number, to: number, length: number): CellRun {
  const reach = axis === 0 ? 180 : 90;
  const size = (2 * reach) / 2 ** ((5 * length + 1 - axis) >> 1);
  const inCells = (degrees: number) => Math.min(Math.max(degrees, -reach), reach) / size;
  const first = Math.floor(inCells(from));
  return { start: first * size, size, count: Math.ceil(inCells(to)) - first };
}
