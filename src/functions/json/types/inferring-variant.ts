import type { Bytes } from '../../../algorithms/text/utf8.js';
import {
  Bool,
  baseType,
  ContainerType,
  type Converter,
  type DataType,
  DecimalType,
  FloatType,
  IntegerType,
  StringType,
  TextType,
  Typed,
  type Value,
  VariantType,
} from '../../../types/index.js';
import type { NestedTextReader } from '../../../types/nested-text.js';
import { DateType, TemporalType } from '../../../types/time/index.js';
import { fitting } from '../../../values/declared.js';
import { attempt, charge } from '../../framework/index.js';
import { type Reader, type ReadsJson, readerOf, type Strictness } from '../typed-readers.js';
import { forgivingly } from './documents.js';

const TRIAL_COST = 40;
const LONGEST_DATE = 10;

/** Types that take fewer values are tried first. Bool would take numbers and words, so it waits for true and false. */
function rank(type: DataType): number {
  if (type instanceof ContainerType) return -type.depth;
  if (type === Bool) return 9;
  if (type instanceof IntegerType) return type.bits / 512;
  if (type instanceof DecimalType) return 1;
  if (type instanceof FloatType) return 2;
  if (type instanceof TemporalType) return type instanceof DateType ? 3 : 4;
  if (type instanceof TextType) return type === StringType ? 8 : 7;
  // Text that is a JSON object stays text where it can.
  return type.hasPaths ? 8.5 : 5;
}

/** A Date would drop the time of day. */
const wouldCut = (type: DataType, given: unknown): boolean =>
  type instanceof DateType && typeof given === 'string' && given.length > LONGEST_DATE;

/** Variant as it is named in a cast or a declaration, where it must find the alternative that what it reads belongs to. */
export class InferringVariantType extends VariantType implements ReadsJson {
  override readonly parseErrorCode = 'INCORRECT_DATA';
  private readonly trials = this.alternatives.map(baseType).sort((a, b) => rank(a) - rank(b));

  private firstFit(isTruthValue: boolean, read: (type: DataType) => Value | undefined): Typed | undefined {
    for (const type of isTruthValue && this.trials.includes(Bool) ? [Bool] : this.trials) {
      charge(TRIAL_COST);
      const value = attempt(() => read(type));
      if (value !== undefined) return new Typed(type, value);
    }
    return undefined;
  }

  override parse(text: Bytes): Typed | null | undefined {
    if (/^null$/i.test(text)) return null;
    return this.firstFit(text === 'true' || text === 'false', (type) => {
      charge(text.length);
      return wouldCut(type, text) ? undefined : type.parse(text, 'checked');
    });
  }

  override parseNested(reader: NestedTextReader): Typed | undefined {
    if (/[[({]/.test(reader.peek() ?? ''))
      return this.firstFit(false, (type) =>
        type instanceof ContainerType ? reader.tentatively(() => type.parseNested(reader)) : undefined,
      );
    const isQuoted = reader.peek() === "'";
    const text = isQuoted ? reader.quoted() : reader.bare();
    if (text === undefined) return undefined;
    return this.firstFit(!isQuoted && (text === 'true' || text === 'false'), (type) =>
      type.isQuoted !== isQuoted || wouldCut(type, text) ? undefined : type.parse(text, 'checked'),
    );
  }

  /** Text is read, even where String is among the alternatives. */
  override castFrom(source: DataType): Converter | undefined {
    const isRead =
      source instanceof TextType && (this.indexOf(source) < 0 || (source === StringType && this.trials.length > 1));
    return isRead ? undefined : super.castFrom(source);
  }

  override fromJS(raw: unknown): Typed | null | undefined {
    if (raw === null || raw === undefined) return null;
    return this.firstFit(typeof raw === 'boolean', (type) => (wouldCut(type, raw) ? undefined : fitting(type, raw)));
  }

  jsonReader(strictness: Strictness): Reader {
    const readers = new Map(this.trials.map((type) => [type, readerOf(type, { ...strictness, isExact: true })]));
    const read: Reader = (document, node) =>
      this.firstFit(document.kind(node) === 'bool', (type) => readers.get(type)?.(document, node));
    return strictness.isStrict ? read : forgivingly(read);
  }
}
