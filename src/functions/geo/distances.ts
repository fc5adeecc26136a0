import { lazy } from '../../algorithms/caches/lazy.js';
import {
  distanceOn,
  ELLIPSOID_IN_METRES,
  type Globe,
  SPHERE_IN_DEGREES,
  SPHERE_IN_METRES,
} from '../../algorithms/geo/distance.js';
import { Float32, Float64, unchanged } from '../../types/index.js';
import { charge, defineFunction, float } from '../framework/index.js';

const DISTANCE_COST = 40;

function distanceFunction(name: string, summary: string, globe: Globe) {
  const [wide, narrow] = [unchanged, Math.fround].map((round) => lazy(() => distanceOn(globe, round)));
  return defineFunction({
    name,
    summary,
    example: `round(${name}(13.405, 52.52, 2.352, 48.857), 1)`,
    parameters: [float('lon1'), float('lat1'), float('lon2'), float('lat2')],
    bind(coordinates, call) {
      // An inferred coordinate must not lose digits for being whole.
      const type = call.lenient || coordinates.some((coordinate) => coordinate.type === Float64) ? Float64 : Float32;
      const distance = type === Float64 ? wide() : narrow();
      return {
        type,
        run(lon1, lat1, lon2, lat2) {
          charge(DISTANCE_COST);
          return distance(type.round(lon1), type.round(lat1), type.round(lon2), type.round(lat2));
        },
      };
    },
  });
}

export const distances = [
  distanceFunction('greatCircleDistance', 'The metres between two places on a sphere.', SPHERE_IN_METRES),
  distanceFunction('geoDistance', 'The metres between two places on the WGS 84 ellipsoid.', ELLIPSOID_IN_METRES),
  distanceFunction('greatCircleAngle', 'The degrees between two places, seen from the centre.', SPHERE_IN_DEGREES),
];
