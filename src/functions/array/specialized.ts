// The array functions that few applications call.
import { defineFamily } from '../framework/index.js';
import * as building from './building.js';
import * as editDistance from './edit-distance.js';
import * as elementwise from './elementwise.js';
import * as financial from './financial.js';
import * as mapArithmetic from './map-arithmetic.js';
import * as mapLambdas from './map-lambdas.js';
import * as reduce from './reduce/functions.js';
import * as reshaping from './reshaping.js';
import * as sets from './sets.js';
import * as shuffle from './shuffle.js';
import * as tuples from './tuples.js';
import * as vectors from './vectors.js';

export const specializedArray = defineFamily('array', [
  building,
  editDistance,
  elementwise,
  financial,
  mapArithmetic,
  mapLambdas,
  reduce,
  reshaping,
  sets,
  shuffle,
  tuples,
  vectors,
]);
