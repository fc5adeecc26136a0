import { isInPolygon, isOnPolygon, type Point, type Polygon } from '../../algorithms/geo/polygon.js';
import { findFlaw } from '../../algorithms/geo/polygon-flaws.js';
import {
  ArrayType,
  baseType,
  type DataType,
  Float64,
  isNativeNumber,
  isNullable,
  Nothing,
  nullable,
  TupleType,
  UInt8,
  type Value,
  type Values,
} from '../../types/index.js';
import {
  type Argument,
  array,
  type Call,
  defineFunction,
  either,
  Fault,
  float,
  rest,
  tuple,
} from '../framework/index.js';
import { requireFloats } from './coordinates.js';

type Shape = Argument<Values, ArrayType>;

/** How many arrays stand around the points. */
const [RING, POLYGON, POLYGONS] = [1, 2, 3];

/** An inferred point may be an array, as in GeoJSON. It may not be an object, whose fields come in any order. */
function isPoint(type: DataType, isCoordinate: (type: DataType) => boolean, call: Call): boolean {
  if (type instanceof ArrayType) return call.lenient && isCoordinate(type.element);
  if (!(type instanceof TupleType) || (call.lenient && type.names)) return false;
  return type.elements.length === 2 && type.elements.every(isCoordinate);
}

/** Gives 0 for an inferred shape without any point, which could be of any depth. */
function depthOf(shape: Shape, call: Call): number {
  let type: DataType = shape.type;
  for (let depth = RING; depth <= POLYGONS && type instanceof ArrayType; depth++) {
    type = type.element;
    if (isPoint(type, isNativeNumber, call)) return depth;
    if (type === Nothing && call.lenient) return 0;
  }
  throw shape.wrongType('an Array of points (x, y), of rings of points, or of polygons of rings');
}

/** A third number in an array is a height. */
function toPoint(values: Values): Point {
  if (values.length === 2 && typeof values[0] === 'number' && typeof values[1] === 'number') return values as Point;
  if (values.length === 2 || values.length === 3) return [Number(values[0]), Number(values[1])];
  throw new Fault('BAD_ARGUMENTS', `a point must have two coordinates, not ${values.length}`);
}

/** Several rings are an outline and its holes; several polygons, parts of one area. */
function toPolygons(shapes: readonly Value[], depth: number): Polygon[] {
  const polygons = (depth === RING ? [shapes] : depth === POLYGON ? shapes : shapes[0]) as Values[][][];
  return polygons.map((rings) => rings.map((ring) => ring.map(toPoint)));
}

function commonDepth(shapes: readonly Shape[], call: Call): number {
  const depths = shapes.map((shape) => depthOf(shape, call));
  const depth = depths.find((known) => known > 0) ?? RING;
  const other = shapes.find((_, i) => i > 0 && (depth === POLYGONS || (depths[i] || depth) !== depth));
  if (other) throw other.wrongType('a ring after a ring, or a polygon after a polygon');
  return depth;
}

/** ClickHouse checks a constant area, and counts its border as inside. */
function constantArea(shapes: readonly Shape[], depth: number): (point: Point) => boolean {
  const polygons = toPolygons(
    shapes.map((shape) => shape.constant ?? []),
    depth,
  );
  const flaw = findFlaw(polygons);
  if (flaw) throw shapes[0].fault('BAD_ARGUMENTS', `the polygon is not valid: ${flaw}`);
  return (point) => polygons.some((polygon) => isInPolygon(polygon, point) || isOnPolygon(polygon, point));
}

export const pointInPolygon = defineFunction({
  name: 'pointInPolygon',
  summary:
    'Whether a point is in a ring of points, in an outline but in none of its holes, or in one of such polygons.',
  example: 'pointInPolygon((3, 3), [(0, 0), (8, 0), (4, 6)])',
  parameters: [either(tuple('point'), array('point')), rest(array('polygon'), 1)],
  bind([place, shapes], call) {
    const mayBeUnknown = (type: DataType) => isNativeNumber(baseType(type)) || baseType(type) === Nothing;
    if (!isPoint(place.type, call.lenient ? mayBeUnknown : isNativeNumber, call))
      throw place.wrongType('a Tuple of two numbers', 'Write it as (lon, lat).');
    const depth = commonDepth(shapes, call);
    const varying = shapes.find((shape) => shape.constant === undefined);
    if (varying && shapes.length > 1 && !call.lenient)
      throw varying.fault('BAD_ARGUMENTS', 'several rings or polygons must be constants', 'Put them in one array.');
    const isInConstant = varying ? undefined : constantArea(shapes, depth);
    return {
      type: place.type.parts.some(isNullable) ? nullable(UInt8) : UInt8,
      run(coordinates, values) {
        if (coordinates.includes(null)) return null;
        const point = toPoint(coordinates);
        return Number(
          isInConstant?.(point) ?? toPolygons(values, depth).some((polygon) => isInPolygon(polygon, point)),
        );
      },
    };
  },
});

export const pointInEllipses = defineFunction({
  name: 'pointInEllipses',
  summary: 'Whether a point is in any of some ellipses, each given as the x and y of its centre and its two radii.',
  example: 'pointInEllipses(1.5, 0.5, 0.0, 0.0, 2.0, 1.0)',
  parameters: [float('x'), float('y'), rest(float('ellipse'), 4)],
  returns([x, y, ellipses], call) {
    if (ellipses.length % 4 !== 0)
      throw new Fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', 'takes a point and four numbers for each ellipse');
    requireFloats([x, y, ...ellipses], call, Float64);
    return UInt8;
  },
  run(x, y, numbers) {
    for (let i = 0; i < numbers.length; i += 4) {
      const [centreX, centreY, width, height] = numbers.slice(i, i + 4);
      if (width > 0 && height > 0 && ((x - centreX) / width) ** 2 + ((y - centreY) / height) ** 2 <= 1) return 1;
    }
    return 0;
  },
});
