import { defineFamily } from '../framework/index.js';
import * as access from './access.js';
import * as arithmetic from './arithmetic.js';
import * as binaryForm from './binary-form.js';
import * as buckets from './buckets.js';
import * as byteSize from './byte-size.js';
import * as comparison from './comparison.js';
import * as conditional from './conditional.js';
import * as constructors from './constructors.js';
import * as conversion from './conversion.js';
import * as decimalMath from './decimal-math.js';
import * as extremes from './extremes.js';
import * as higherOrder from './higher-order.js';
import * as integerMath from './integer-math.js';
import * as introspection from './introspection.js';
import * as like from './like.js';
import * as logic from './logic.js';
import * as lookup from './lookup.js';
import * as math from './math.js';
import * as membership from './membership.js';
import * as nulls from './nulls.js';
import * as pad from './pad.js';
import * as rounding from './rounding.js';
import * as strings from './strings.js';
import * as subcolumns from './subcolumns.js';

export const core = defineFamily('core', [
  byteSize,
  access,
  arithmetic,
  binaryForm,
  buckets,
  comparison,
  conditional,
  constructors,
  conversion,
  decimalMath,
  extremes,
  higherOrder,
  integerMath,
  introspection,
  like,
  logic,
  lookup,
  math,
  membership,
  nulls,
  pad,
  rounding,
  strings,
  subcolumns,
]);
