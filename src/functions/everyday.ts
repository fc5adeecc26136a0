import { everydayArray } from './array/everyday.js';
import { everydayDate } from './date/everyday.js';
import { joinFamilies } from './framework/family-parts.js';
import { everydayString } from './string/everyday.js';

/** The much-used functions of `string`, `date` and `array`, without regular expressions or large tables. */
export const everyday = /* @__PURE__ */ joinFamilies('everyday', [everydayString, everydayDate, everydayArray]);
