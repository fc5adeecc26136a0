// The date functions that few applications call.
import { defineFamily } from '../framework/index.js';
import * as buckets from './calendar/buckets.js';
import * as change from './calendar/change.js';
import * as dayCounts from './calendar/day-counts.js';
import * as make from './calendar/make.js';
import * as relative from './calendar/relative.js';
import * as slots from './calendar/slots.js';
import * as windows from './calendar/windows.js';
import * as names from './formats/names.js';
import * as parse from './formats/parse.js';

export const specializedDate = defineFamily('date', [
  buckets,
  change,
  dayCounts,
  make,
  names,
  parse,
  relative,
  slots,
  windows,
]);
