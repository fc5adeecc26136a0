import { joinFamilies } from '../framework/family-parts.js';
import { everydayArray } from './everyday.js';
import { specializedArray } from './specialized.js';

export const array = /* @__PURE__ */ joinFamilies('array', [everydayArray, specializedArray]);
