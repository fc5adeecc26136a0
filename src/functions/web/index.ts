import { defineFamily } from '../framework/index.js';
import * as conversion from './conversion.js';
import * as generators from './generators.js';
import * as ipRanges from './ip-ranges.js';
import * as ipText from './ip-text.js';
import * as mac from './mac.js';
import * as overloads from './overloads.js';
import * as snowflake from './snowflake.js';
import * as urlEncoding from './url-encoding.js';
import * as urlHost from './url-host.js';
import * as urlParameters from './url-parameters.js';
import * as urlParts from './url-parts.js';
import * as urlSite from './url-site.js';
import * as uuid from './uuid.js';

export const web = defineFamily('web', [
  urlSite,
  conversion,
  generators,
  ipRanges,
  ipText,
  mac,
  overloads,
  snowflake,
  urlEncoding,
  urlHost,
  urlParameters,
  urlParts,
  uuid,
]);
