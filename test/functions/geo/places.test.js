import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, evaluate } from '../../../src/index.js';
import { errorOf } from '../../support/errors.js';

const degrees = (most) => fc.integer({ min: -most * 1000, max: most * 1000 }).map((n) => n / 1000);
const [longitude, latitude] = [degrees(180), degrees(90)];
const RING = [
  [0, 0],
  [4.5, 0],
  [4, 4],
  [0, 0],
];

test('an undeclared coordinate gives the same whether or not it is whole', () => {
  const declared = { variables: { lon: 'Float64', lat: 'Float64' } };
  for (const source of [
    'greatCircleDistance(lon, lat, 13, 53)',
    'geohashEncode(lon, lat, 5)',
    'geohashesInBox(lon, lat, 14.5, 53.5, 2)',
    'pointInEllipses(lon, lat, 13.0, 52.5, 1.0, 1.0)',
  ]) {
    expect(evaluate(source, { lon: 13, lat: 52 })).toEqual(evaluate(source, { lon: 13, lat: 52 }, declared));
  }
});

test.each([
  [[3, 1], RING, 1],
  [[1, 3], RING, 0],
  [[3, 1, 250], [RING], 1],
  [[3, 1], [[RING]], 1],
  [
    [3, 1],
    [
      RING,
      [
        [2, 0.5],
        [4, 0.5],
        [3, 2],
      ],
    ],
    0,
  ],
  [[3, 1], [], 0],
  [[3, null], RING, null],
  [[3, 1], null, null],
])('GeoJSON coordinates serve as they are: %j in %j', (point, area, expected) => {
  expect(evaluate('pointInPolygon(point, area)', { point, area })).toBe(expected);
  expect(evaluate('pointInPolygon((x, y), area)', { x: point[0], y: point[1], area })).toBe(expected);
});

test('a point is never an object, whose fields have no order, nor a single number', () => {
  const codeFor = (point) => errorOf(() => evaluate('pointInPolygon(point, area)', { point, area: RING })).code;
  expect([{ lat: 1, lon: 3 }, [3]].map(codeFor)).toEqual(['ILLEGAL_TYPE_OF_ARGUMENT', 'BAD_ARGUMENTS']);
});

test('the border of a constant polygon is inside all the way round', () => {
  const border = '[(2, 0), (4, 2), (2, 4), (0, 2), (1, 1), (3, 1), (3, 3), (1, 3)]';
  expect(evaluate(`arrayAll(p -> pointInPolygon(p, [(2, 0), (4, 2), (2, 4), (0, 2)]), ${border})`)).toBe(1);
});

test('two places at the North Pole are the same', () => {
  expect(evaluate('geoDistance(0.0, 90.0, 2.0, 90.0)')).toBeCloseTo(0, 2);
});

test('an angle is near that of the haversine formula', () => {
  const { evaluate: angle } = compile('greatCircleAngle(a, b, c, d)');
  const { PI, sin, cos, asin, sqrt } = Math;
  const property = fc.property(longitude, degrees(60), longitude, degrees(60), (a, b, c, d) => {
    const [lon1, lat1, lon2, lat2] = [a, b, c, d].map((value) => (value * PI) / 180);
    const haversine = sin((lat1 - lat2) / 2) ** 2 + cos(lat1) * cos(lat2) * sin((lon1 - lon2) / 2) ** 2;
    const exact = (asin(sqrt(Math.min(haversine, 1))) * 360) / PI;
    expect(Math.abs(angle({ a, b, c, d }) - exact)).toBeLessThanOrEqual(exact * 0.01);
  });
  fc.assert(property, { seed: 17 });
});

test('a geohash is that of its centre, starts the longer ones, and is among those of a box around it', () => {
  const checks = compile(
    `[geohashEncode((geohashDecode(geohashEncode(lon, lat, n) AS hash) AS centre).1, centre.2, n) = hash,
      startsWith(geohashEncode(lon, lat), hash),
      has(geohashesInBox(lon - 0.01, lat - 0.01, lon + 0.01, lat + 0.01, n), hash)]`,
  );
  const property = fc.property(longitude, latitude, fc.integer({ min: 1, max: 6 }), (lon, lat, n) => {
    expect(checks.evaluate({ lon, lat, n })).toEqual([1, 1, 1]);
  });
  fc.assert(property, { seed: 17 });
});

test.each([
  ['geohashesInBox(-180., -90., 180., 90., 12)', 'TOO_LARGE_ARRAY_SIZE'],
  ['pointInPolygon((0, 0), arrayConcat(arrayMap(i -> (i % 2, i), range(3000)), [(-9, 3000), (-9, 0)]))', 'TOO_SLOW'],
])('%s is held to the limits', (sql, code) => {
  expect(errorOf(() => evaluate(sql, {}, { limits: { maxCost: 3_000_000 } })).code).toBe(code);
});
