// The quick way to read the usual input: a primitive in an ordinary field. Anything else takes the full way.
import { isAscii, MOST_BYTES_PER_UNIT } from '../algorithms/text/utf8.js';
import { Bool, baseType, type DataType, Float64, IntegerType, StringType } from '../types/index.js';
import { type Field, fieldOf, NO_FIELDS } from './field-access.js';
import type { Values } from './read-input.js';

/** What passes at once. A `string` must be ASCII, a `text` may be any; an `inferred` value is stored as it is. */
export type Check = 'none' | 'string' | 'text' | 'integer' | 'float' | 'bool' | 'inferred';

/** The full way for one input. */
export interface FullRead {
  /** Gets what a plain read found, if anything. Faults if the value does not fit. */
  take(values: Values, raw: unknown): unknown;
  /** Names this input in what was thrown. */
  blame(thrown: unknown): unknown;
}

export interface QuickInput {
  readonly field: Field | undefined;
  readonly check: Check;
  readonly min: number;
  /** The greatest value, or length. */
  readonly max: number;
  readonly full: FullRead;
}

/** `type` is `undefined` for an input that is inferred. */
export function quickInput(
  name: string,
  type: DataType | undefined,
  maxStringLength: number,
  needsBytes: boolean,
  full: FullRead,
): QuickInput {
  const input = (check: Check, min = 0, max = 0) => ({ field: fieldOf(name), check, min, max, full });
  if (!type) return input('inferred');
  const base = baseType(type);
  if (base === StringType)
    return needsBytes ? input('string', 0, maxStringLength) : input('text', 0, maxStringLength / MOST_BYTES_PER_UNIT);
  if (base === Bool) return input('bool');
  if (base instanceof IntegerType) return input('integer', base.safeMin, base.safeMax);
  return input(base === Float64 ? 'float' : 'none');
}

function checked(raw: unknown, input: QuickInput, values: Values): unknown {
  const { check } = input;
  if (typeof raw === 'number') {
    if (check === 'float' || check === 'inferred') return raw;
    // Adding zero turns -0 into 0.
    if (check === 'integer' && raw >= input.min && raw <= input.max && Math.floor(raw) === raw) return raw + 0;
  } else if (typeof raw === 'string') {
    if (check === 'inferred' || (raw.length <= input.max && (check === 'text' || (check === 'string' && isAscii(raw)))))
      return raw;
  } else if (typeof raw === 'boolean' && check === 'bool') {
    return raw ? 1 : 0;
  }
  return input.full.take(values, raw);
}

/**
 * Puts the inputs into the first slots of `frame`.
 *
 * An engine learns at each place in the code which key and which shape of object it meets there, and a place that
 * meets many keys is several times slower. So the first names that a program uses each get a lane of their own.
 */
export function readInputs(inputs: readonly QuickInput[], values: Values, frame: unknown[]): void {
  let i = 0;
  try {
    for (; i < inputs.length; i++) {
      const input = inputs[i];
      let raw: unknown;
      let holder = values;
      for (let { field } = input; field !== undefined; field = field.next) {
        const { key } = field;
        // biome-ignore format: the lanes are alike on purpose
        switch (field.lane) {
          case 0: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 1: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 2: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 3: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 4: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 5: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 6: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 7: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 8: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 9: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 10: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 11: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 12: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 13: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 14: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 15: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 16: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 17: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 18: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 19: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 20: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 21: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 22: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 23: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 24: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 25: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 26: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 27: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 28: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 29: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 30: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          case 31: raw = key in NO_FIELDS ? undefined : holder[key]; break;
          default: raw = key in NO_FIELDS ? undefined : holder[key];
        }
        if (field.next === undefined) break;
        holder = typeof raw === 'object' && raw !== null ? (raw as Values) : NO_FIELDS;
      }
      frame[i] = checked(raw, input, values);
    }
  } catch (thrown) {
    throw inputs[i].full.blame(thrown);
  }
}
