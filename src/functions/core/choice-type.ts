import { type DataType, findCommonType, variantOf } from '../../types/index.js';
import type { Call } from '../framework/index.js';

/** The type of values that stand side by side or in each other's place. A setting lets it be a Variant. */
export const choiceType = (types: readonly DataType[], call: Call): DataType =>
  call.settings.use_variant_as_common_type
    ? (findCommonType(types, call.lenient) ?? variantOf(types))
    : call.commonType(types);
