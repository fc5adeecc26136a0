// The array functions that `everyday` has. They must stay light: `npm run test:sizes` says how light.
import { defineFamily } from '../framework/index.js';
import * as aggregates from './aggregates.js';
import * as duplicates from './duplicates.js';
import * as editing from './editing.js';
import * as higherOrder from './higher-order.js';
import * as maps from './maps.js';
import * as search from './search.js';
import * as sorting from './sorting.js';

export const everydayArray = defineFamily('array', [
  aggregates,
  duplicates,
  editing,
  higherOrder,
  maps,
  search,
  sorting,
]);
