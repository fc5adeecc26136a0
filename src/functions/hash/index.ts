import { defineFamily } from '../framework/index.js';
import * as digests from './digests.js';
import * as encryption from './encryption.js';
import * as general from './general.js';
import * as hmac from './hmac.js';
import * as integers from './integers.js';
import * as java from './java.js';
import * as similarity from './similarity.js';
import * as tableFormats from './table-formats.js';
import * as url from './url.js';

export const hash = defineFamily('hash', [
  hmac,
  encryption,
  digests,
  general,
  integers,
  java,
  similarity,
  tableFormats,
  url,
]);
