import { defineFamily } from '../framework/index.js';
import * as alternatives from './alternatives.js';
import * as constantSearch from './constant-search.js';
import * as extract from './extract.js';
import * as inspect from './inspect.js';
import * as jsonPath from './json-path.js';
import * as objectExtract from './object-extract.js';
import * as paths from './paths.js';
import * as rewrite from './rewrite.js';
import * as serialize from './serialize.js';
import * as simple from './simple.js';
import { JSON_TYPE_FAMILIES } from './types/families.js';

export const json = defineFamily(
  'json',
  [alternatives, constantSearch, extract, inspect, jsonPath, objectExtract, paths, rewrite, serialize, simple],
  JSON_TYPE_FAMILIES,
);
