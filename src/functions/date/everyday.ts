// The date functions that `everyday` has. They must stay light: `npm run test:sizes` says how light.
import { defineFamily } from '../framework/index.js';
import * as bestEffort from './best-effort.js';
import * as difference from './calendar/difference.js';
import * as parts from './calendar/parts.js';
import * as startOf from './calendar/start-of.js';
import * as weeks from './calendar/weeks.js';
import * as clock from './clock.js';
import * as conversion from './conversion.js';
import * as forgivingConversion from './forgiving-conversion.js';
import * as format from './formats/format.js';
import * as intervals from './intervals.js';
import * as operators from './operators.js';
import * as shifts from './shifts.js';
import * as timestamps from './timestamps.js';
import * as zones from './zones.js';

export const everydayDate = defineFamily('date', [
  bestEffort,
  clock,
  conversion,
  difference,
  forgivingConversion,
  format,
  intervals,
  operators,
  parts,
  shifts,
  startOf,
  timestamps,
  weeks,
  zones,
]);
