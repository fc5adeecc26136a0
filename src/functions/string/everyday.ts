// The string functions that `everyday` has. They must stay light: `npm run test:sizes` says how light.
import { defineFamily } from '../framework/index.js';
import * as letterCase from './letter-case.js';
import * as measures from './measures.js';
import * as parts from './parts.js';
import * as affixes from './search/affixes.js';
import * as position from './search/position.js';
import * as replacement from './search/replacement.js';
import * as splitting from './search/splitting.js';

export const everydayString = defineFamily('string', [
  affixes,
  letterCase,
  measures,
  parts,
  position,
  replacement,
  splitting,
]);
