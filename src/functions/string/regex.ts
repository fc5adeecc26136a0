// The string functions that need the regular expression engine.
import { defineFamily } from '../framework/index.js';
import * as extraction from './search/extraction.js';
import * as matching from './search/matching.js';
import * as patternReplacement from './search/pattern-replacement.js';
import * as patternSplitting from './search/pattern-splitting.js';

export const regexString = defineFamily('string', [extraction, matching, patternReplacement, patternSplitting]);
