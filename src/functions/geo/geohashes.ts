import { cellsAlong, decodeGeohash, encodeGeohash, LONGEST_GEOHASH } from '../../algorithms/geo/geohash.js';
import { ArrayType, Float64, StringType, TupleType, UInt8 } from '../../types/index.js';
import { charge, defineFunction, float, integer, optional, reserveArray, text } from '../framework/index.js';
import { requireFloats } from './coordinates.js';

const CHARACTER_COST = 16;

const lengthOf = (precision: number): number =>
  precision >= 1 && precision <= LONGEST_GEOHASH ? precision : LONGEST_GEOHASH;

export const geohashEncode = defineFunction({
  name: 'geohashEncode',
  summary: 'The geohash of a place, of 1 to 12 characters. Any other precision gives 12.',
  example: 'geohashEncode(13.405, 52.52, 6)',
  parameters: [float('lon'), float('lat'), optional(integer('precision'), LONGEST_GEOHASH)],
  returns([lon, lat], call) {
    requireFloats([lon, lat], call);
    return StringType;
  },
  run(lon, lat, precision) {
    charge(CHARACTER_COST * LONGEST_GEOHASH);
    return encodeGeohash(lon, lat, lengthOf(precision));
  },
});

export const geohashDecode = defineFunction({
  name: 'geohashDecode',
  summary: 'The longitude and latitude of the centre of a geohash.',
  example: "geohashDecode('u33dc0')",
  parameters: [text('geohash')],
  returns: () => new TupleType([Float64, Float64], ['longitude', 'latitude']),
  run(hash) {
    charge(CHARACTER_COST * LONGEST_GEOHASH);
    return decodeGeohash(hash);
  },
});

export const geohashesInBox = defineFunction({
  name: 'geohashesInBox',
  summary: 'The geohashes of a precision that cover a box.',
  example: 'geohashesInBox(13.1, 52.4, 13.7, 52.6, 3)',
  parameters: [float('west'), float('south'), float('east'), float('north'), integer('precision')],
  returns([west, south, east, north, precision], call) {
    requireFloats([west, south, east, north], call, west.type);
    if (!call.lenient && (precision.type.bits > 8 || precision.type.signed))
      throw precision.wrongType(UInt8.name, 'Convert it with toUInt8(…).');
    return new ArrayType(StringType);
  },
  run(west, south, east, north, precision) {
    if (!(west <= east && south <= north)) return [];
    const length = lengthOf(precision);
    const [columns, rows] = [cellsAlong(0, west, east, length), cellsAlong(1, south, north, length)];
    // A box without area, on a line between cells, gets the cell at its corner.
    const count = Math.max(columns.count * rows.count, 1);
    reserveArray(count);
    charge(count * CHARACTER_COST * (length + 2));
    const height = Math.max(rows.count, 1);
    return Array.from({ length: count }, (_, i) =>
      encodeGeohash(
        columns.start + Math.floor(i / height) * columns.size,
        rows.start + (i % height) * rows.size,
        length,
      ),
    );
  },
});
