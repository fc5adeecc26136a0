// Distances on the globe by the approximations that ClickHouse makes, which shift the result from about its fifth digit.
import { lazy } from '../caches/lazy.js';
import type { Round } from '../numbers/float-sums.js';

/** Degrees of longitude and latitude of one place, then of the other. */
export type Distance = (lon1: number, lat1: number, lon2: number, lat2: number) => number;

/** How long things are on one model of the globe. */
export interface Globe {
  /** The length of an arc of two radians. */
  diameter(round: Round): number;
  /** The lengths of a degree northwards and eastwards at a latitude in radians. On a sphere the first is fixed. */
  readonly north: number | ((latitude: number) => number);
  east(latitude: number): number;
}

const { PI, abs, asin, cos, sqrt, trunc } = Math;

/** Of the sphere with the area of the WGS 84 ellipsoid, in metres. */
const EARTH_DIAMETER = 2 * 6371007.180918475;
const DEGREE_LENGTH = (EARTH_DIAMETER * PI) / 360;

export const SPHERE_IN_DEGREES: Globe = { diameter: (round) => round(360 / round(PI)), north: 1, east: cos };

export const SPHERE_IN_METRES: Globe = {
  diameter: (round) => round(EARTH_DIAMETER),
  north: DEGREE_LENGTH,
  east: (latitude) => DEGREE_LENGTH * cos(latitude),
};

export const ELLIPSOID_IN_METRES: Globe = {
  diameter: SPHERE_IN_METRES.diameter,
  north: (latitude) => 111132.09 - 566.05 * cos(2 * latitude) + 1.2 * cos(4 * latitude),
  east: (latitude) => 111415.13 * cos(latitude) - 94.55 * cos(3 * latitude) + 0.12 * cos(5 * latitude),
};

const STEPS = 1024;
const ARC_STEPS = 512;
/** Places closer in longitude than this many degrees are taken to lie on a plane. */
const FLAT_WITHIN = 13;
/** The haversines between which the arc comes from a table; below, from a series. */
const [SHORT_ARC, LONG_ARC] = [0.122, 0.948];

/** Samples a function at whole steps when first asked, and gives the straight line from one sample to the next. */
function sampled(steps: number, sample: (step: number) => number, round: Round) {
  const table = lazy(() => Float64Array.from({ length: steps + 1 }, (_, step) => round(sample(step))));
  return (step: number, fraction: number): number => {
    const samples = table();
    return round(samples[step] + round(round(samples[step + 1] - samples[step]) * fraction));
  };
}

function planeDistance({ north, east }: Globe, round: Round) {
  const [northSquared, eastSquared] = [north, east].map((length) =>
    typeof length === 'number'
      ? () => round(round(length) ** 2)
      : sampled(STEPS, (step) => length(step * (PI / STEPS) - PI / 2) ** 2, round),
  );
  return (lonGap: number, latGap: number, latSum: number): number => {
    const place = round((round(latSum + 180) * STEPS) / 360);
    // The North Pole ends the last step. Latitudes beyond a pole wrap around.
    const step = place === STEPS && latGap < 1 ? STEPS - 1 : trunc(place) & (STEPS - 1);
    const fraction = round(place - step);
    const northPart = round(round(northSquared(step, fraction) * latGap) * latGap);
    const eastPart = round(round(eastSquared(step, fraction) * lonGap) * lonGap);
    return round(sqrt(round(northPart + eastPart)));
  };
}

/** Gives half the angle, in radians, that has a haversine. */
function halfArcFinder(round: Round): (haversine: number) => number {
  const fromTable = sampled(ARC_STEPS, (step) => asin(sqrt(step / ARC_STEPS)), round);
  const series = [0.166666666666666, 0.075, 0.044642857142857].map(round);
  return (haversine) => {
    const sine = round(sqrt(haversine));
    if (!(haversine < round(LONG_ARC))) return round(asin(sine));
    if (haversine >= round(SHORT_ARC)) return fromTable(trunc(haversine * ARC_STEPS), (haversine * ARC_STEPS) % 1);
    let [arc, power] = [sine, 1];
    for (const factor of series) {
      power = round(power * haversine);
      arc = round(arc + round(round(power * sine) * factor));
    }
    return arc;
  };
}

/** `round` is applied after every operation, so that Float32 gives ClickHouse's digits too. */
export function distanceOn(globe: Globe, round: Round): Distance {
  const onPlane = planeDistance(globe, round);
  const halfArc = halfArcFinder(round);
  const cosineAt = sampled(STEPS, (step) => cos((2 * PI * step) / STEPS), round);
  const [radiansPerDegree, stepsPerRadian] = [round(PI / 180), round(STEPS / round(PI)) / 2];
  const diameter = globe.diameter(round);

  const cosine = (degrees: number, stepsBack = 0) => {
    const place = round(abs(round(degrees * radiansPerDegree)) * stepsPerRadian);
    return cosineAt((trunc(place) - stepsBack) & (STEPS - 1), place % 1);
  };
  const haversine = (degrees: number) => round(cosine(degrees / 2, STEPS / 4) ** 2);
  const gap = (from: number, to: number) => {
    const degrees = abs(round(from - to));
    return degrees > 180 ? round(360 - degrees) : degrees;
  };

  return (lon1, lat1, lon2, lat2) => {
    const lonGap = gap(lon1, lon2);
    const latGap = gap(lat1, lat2);
    if (lonGap < FLAT_WITHIN) return onPlane(lonGap, latGap, round(lat1 + lat2));
    const eastward = round(round(cosine(lat1) * cosine(lat2)) * haversine(lonGap));
    return round(diameter * halfArc(round(haversine(latGap) + eastward)));
  };
}
