import { defineFamily } from '../framework/index.js';
import * as areas from './areas.js';
import * as distances from './distances.js';
import * as geohashes from './geohashes.js';

export const geo = defineFamily('geo', [areas, distances, geohashes]);
