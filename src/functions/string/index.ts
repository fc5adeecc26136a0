import { joinFamilies } from '../framework/family-parts.js';
import { everydayString } from './everyday.js';
import { regexString } from './regex.js';
import { specializedString } from './specialized.js';

export const string = /* @__PURE__ */ joinFamilies('string', [everydayString, regexString, specializedString]);
