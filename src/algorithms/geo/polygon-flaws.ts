// What makes polygons invalid, so that their inside is not defined.
import { charge } from '../../runtime/limits.js';
import { isInPolygon, isOnEdge, isOnPolygon, type Point, type Polygon, type Ring, sideOf } from './polygon.js';

const EDGE_COST = 150;
const PAIR_COST = 12;

interface Edge {
  readonly ring: Ring;
  readonly from: Point;
  readonly to: Point;
  readonly left: number;
}

const isSame = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];

const withoutRepeats = (ring: Ring): Ring => ring.filter((corner, i) => !isSame(corner, ring[(i + 1) % ring.length]));

const edgesOf = (ring: Ring): Edge[] =>
  ring.map((from, i) => {
    const to = ring[(i + 1) % ring.length];
    return { ring, from, to, left: Math.min(from[0], to[0]) };
  });

const separates = ({ from, to }: Edge, other: Edge): boolean =>
  Math.sign(sideOf(from, to, other.from)) * Math.sign(sideOf(from, to, other.to)) < 0;

const endsOn = ({ from, to }: Edge, other: Edge): Point[] =>
  [other.from, other.to].filter((end) => isOnEdge(from, to, end));

/** Edges may meet in one point if they are neighbours, or belong to different rings. */
function clash(a: Edge, b: Edge): boolean {
  if (Math.max(a.from[1], a.to[1]) < Math.min(b.from[1], b.to[1])) return false;
  if (separates(a, b) && separates(b, a)) return true;
  const shared = [...endsOn(a, b), ...endsOn(b, a)];
  if (shared.some((point) => !isSame(point, shared[0]))) return true;
  return shared.length > 0 && a.ring === b.ring && a.to !== b.from && b.to !== a.from;
}

/** Sweeps from left to right, so that only edges that overlap in x are compared. */
function hasClash(rings: readonly Ring[]): boolean {
  const edges = rings.flatMap(edgesOf).sort((a, b) => a.left - b.left);
  return edges.some((edge, i) => {
    const right = Math.max(edge.from[0], edge.to[0]);
    for (let j = i + 1; j < edges.length && edges[j].left <= right; j++) {
      charge(PAIR_COST);
      if (clash(edge, edges[j])) return true;
    }
    return false;
  });
}

const cornerCount = (polygon: Polygon): number => polygon.reduce((count, ring) => count + ring.length, 0);

/** Where no edges clash, any corner off the border tells. */
function liesIn(polygon: Polygon, ring: Ring): boolean {
  const corner = ring.find((candidate) => {
    charge(PAIR_COST * cornerCount(polygon));
    return !isOnPolygon(polygon, candidate);
  });
  return corner === undefined || isInPolygon(polygon, corner);
}

const areNested = (polygons: readonly Polygon[]): boolean =>
  polygons.some((outer) => polygons.some((inner) => inner !== outer && liesIn(outer, inner[0])));

/** Says what is wrong with polygons that together make one area, if anything is. */
export function findFlaw(written: readonly Polygon[]): string | undefined {
  charge(EDGE_COST * cornerCount(written.flat()));
  if (!written.flat(3).every(Number.isFinite)) return 'a coordinate is not finite';
  const polygons = written.map((polygon) => polygon.map(withoutRepeats));
  if (polygons.some((polygon) => polygon.length === 0 || polygon.some((ring) => ring.length < 3)))
    return 'a ring has fewer than three corners';
  if (hasClash(polygons.flat())) return 'its edges cross or overlap';
  for (const [outline, ...holes] of polygons) {
    if (!holes.every((hole) => liesIn([outline], hole))) return 'a hole lies outside the outline';
    if (areNested(holes.map((hole) => [hole]))) return 'a hole lies in another';
  }
  return areNested(polygons) ? 'one polygon lies in another' : undefined;
}
