// Whether a point lies in a polygon on a plane.

export type Point = readonly number[];
/** Its corners in either direction. The last may repeat the first. */
export type Ring = readonly Point[];
/** An outline, then its holes. */
export type Polygon = readonly Ring[];

/** Positive, zero or negative as `point` is to the left of, on or to the right of the line from `a` to `b`. */
export const sideOf = (a: Point, b: Point, point: Point): number =>
  (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0]);

const isBetween = (a: number, b: number, value: number): boolean => value >= Math.min(a, b) && value <= Math.max(a, b);

export const isOnEdge = (a: Point, b: Point, point: Point): boolean =>
  isBetween(a[1], b[1], point[1]) && isBetween(a[0], b[0], point[0]) && sideOf(a, b, point) === 0;

export const isOnRing = (ring: Ring, point: Point): boolean =>
  ring.some((corner, i) => isOnEdge(corner, ring[i === 0 ? ring.length - 1 : i - 1], point));

/** Counts the edges that a ray to the right crosses. So left and lower edges are inside, and the others are not. */
export function isInRing(ring: Ring, point: Point): boolean {
  const x = point[0];
  const y = point[1];
  let isInside = false;
  for (let i = 0, before = ring.length - 1; i < ring.length; before = i++) {
    const a = ring[i];
    const b = ring[before];
    if (a[1] > y !== b[1] > y && x < ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]) + a[0]) isInside = !isInside;
  }
  return isInside;
}

export const isInPolygon = (polygon: Polygon, point: Point): boolean =>
  polygon.length > 0 && polygon.every((ring, i) => isInRing(ring, point) === (i === 0));

export const isOnPolygon = (polygon: Polygon, point: Point): boolean => polygon.some((ring) => isOnRing(ring, point));
