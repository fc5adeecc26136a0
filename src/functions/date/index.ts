import { joinFamilies } from '../framework/family-parts.js';
import { everydayDate } from './everyday.js';
import { specializedDate } from './specialized.js';

export const date = /* @__PURE__ */ joinFamilies('date', [everydayDate, specializedDate]);
