// The full ways to a variable, to a part of one, and to what a lambda was given.
import { decodeUtf8, encodeUtf8 } from '../algorithms/text/utf8.js';
import { blame, excerpt, Fault, isRecoverable, type Span } from '../runtime/fault.js';
import { charge, type Limits, reserveArray } from '../runtime/limits.js';
import {
  ArrayType,
  baseType,
  type DataType,
  isNullable,
  NullType,
  nullable,
  StringType,
  type TupleType,
  Typed,
  type Value,
  withoutAnyLowCardinality,
} from '../types/index.js';
import { absentValueOf, type Converter, converterOf, layoutOf, Mismatch, recordsChecker } from './declared.js';
import { fieldOf } from './fields.js';
import type { Inference } from './inference.js';
import { hasPaths, type Inferred, InferredType } from './inferred.js';
import { type Fields, listOf, readFault, readField } from './js-objects.js';
import { Path } from './paths.js';
import { Reader, read } from './reader.js';

/** What all readers of one expression go by. */
export interface ReadOptions {
  readonly source: string;
  readonly limits: Limits;
  readonly inference: Inference;
  /** Whether inputs are read up front, although a condition might have spared some. */
  readonly mentionsLazy: boolean;
}

export interface Variable {
  readonly name: string;
  readonly span: Span;
  /** Where no such value is given, it is a call without parentheses. */
  readonly mayBeCall?: boolean;
}

/** What a name that may be a call reads as where it has no value. */
export const NO_VALUE = new Typed(NullType, null);

const isFound = (raw: unknown) => raw !== undefined && typeof raw !== 'function';

/** For a fault that an expression might not have met with the option `lazy`. */
export const mentioningLazy = (thrown: unknown): unknown =>
  isRecoverable(thrown) && !thrown.details.hint?.endsWith(LAZY_HINT)
    ? new Fault(thrown.code, thrown.reason, {
        ...thrown.details,
        hint: `${thrown.details.hint ?? ''} ${LAZY_HINT}`.trim(),
      })
    : thrown;

const LAZY_HINT = 'With the option lazy: true, only what evaluation reaches is checked.';

function variableFault(thrown: unknown, { name, span }: Variable, mentionsLazy = false): unknown {
  const subject = `Variable ${excerpt(name)}`;
  const fault = readFault(thrown, subject);
  const placed = blame(fault, { name: fault.reason.startsWith(subject) ? '' : subject, span });
  return mentionsLazy ? mentioningLazy(placed) : placed;
}

/** A variable that was not declared. */
export class InferredReader extends Reader {
  private readonly path: Path;

  constructor(
    private readonly variable: Variable,
    private readonly options: ReadOptions,
  ) {
    const path = new Path(variable.name);
    super(InferredType, path.parts, options.limits);
    this.path = path;
  }

  take(values: unknown, plain: unknown): Inferred {
    const { inference, source } = this.options;
    const raw = isFound(plain) ? plain : this.path.find(values);
    if (raw !== undefined) return inference.admit(raw);
    if (this.variable.mayBeCall) return NO_VALUE;
    if (inference.missing === 'null') return null;
    throw this.path.missingFault(values as Fields, this.variable.span, source);
  }

  blame(thrown: unknown): unknown {
    return variableFault(thrown, this.variable, this.options.mentionsLazy);
  }
}

export interface Selection {
  readonly name: string;
  /** Selects it from what is no object. From a JSON value, it selects the later fields too. */
  otherwise(holder: Inferred): Inferred;
}

/** An inferred element that a lambda was given, or a field of one. */
export class ElementReader extends Reader {
  constructor(
    private readonly variable: Variable,
    private readonly options: ReadOptions,
    private readonly fields: readonly Selection[] = [],
  ) {
    super(
      InferredType,
      fields.map(({ name }) => name),
      options.limits,
    );
  }

  select(fields: readonly Selection[], span: Span): ElementReader {
    return new ElementReader({ name: this.variable.name, span }, this.options, [...this.fields, ...fields]);
  }

  take(element: unknown, raw: unknown): Inferred {
    const { inference } = this.options;
    if (isFound(raw)) return inference.admit(raw);
    let value = inference.admit(element);
    for (const { name, otherwise } of this.fields) {
      if (hasPaths(value)) return otherwise(value);
      const found = fieldOf(value, name, inference);
      value = found === undefined ? otherwise(value) : found;
    }
    return value;
  }

  blame(thrown: unknown): unknown {
    return variableFault(thrown, this.variable);
  }
}

/** Whether values of a type stay JavaScript's text until a function needs their bytes. */
export const staysText = (type: DataType): boolean =>
  baseType(type) === StringType || (type instanceof ArrayType && type.element === StringType);

/** Turns what a reader gives for such a type into bytes. */
export function encodeText(text: Value): Value {
  if (!Array.isArray(text)) return text === null ? null : encodeUtf8(text as string);
  reserveArray(text.length);
  return text.map((item) => {
    charge(item.length);
    return encodeUtf8(item);
  });
}

/** Where a part of a variable is: a field of a tuple, or any element of an array. */
type Step = { readonly tuple: TupleType; readonly index: number } | 'element';

/** How an array is given: as a value of its type, or as the caller's list, for a lambda to read from. */
type ListForm = 'converted' | 'unread' | 'checked';

/** A declared variable, or a part of one that can be read without the rest. */
export class DeclaredReader extends Reader {
  private converter: Converter | undefined;
  private checker: ((list: readonly unknown[]) => boolean) | undefined;
  private readonly staysText: boolean;

  private constructor(
    private readonly variable: Variable,
    private readonly options: ReadOptions,
    private readonly path: Path,
    type: DataType,
    private readonly ownKeys: readonly string[] | undefined,
    private readonly parent?: DeclaredReader,
    private readonly step?: Step,
    private readonly form: ListForm = 'converted',
  ) {
    super(type, ownKeys, options.limits, form === 'converted' ? undefined : form === 'unread' ? 'list' : 'none');
    this.staysText = staysText(type);
  }

  static of(variable: Variable, type: DataType, options: ReadOptions): DeclaredReader {
    const path = new Path(variable.name);
    return new DeclaredReader(variable, options, path, type, path.parts);
  }

  /** The variable as a value of its type. */
  valueIn(values: Fields): Value {
    const value = read(this, values, values) as Value;
    return this.staysText ? encodeText(value) : value;
  }

  /** For a tuple. */
  field(index: number, span: Span): DeclaredReader {
    const tuple = baseType(this.type) as TupleType;
    const type = isNullable(this.type) ? nullable(tuple.elements[index]) : tuple.elements[index];
    const keys = this.ownKeys && tuple.names && [...this.ownKeys, tuple.names[index]];
    return new DeclaredReader({ ...this.variable, span }, this.options, this.path, type, keys, this, { tuple, index });
  }

  /** For an array. Only one of named tuples can be `checked`. */
  asList(form: ListForm): DeclaredReader {
    const { variable, options, path, type, ownKeys, parent, step } = this;
    return new DeclaredReader(variable, options, path, type, ownKeys, parent, step, form);
  }

  /** For an array: a reader that is given an element of its list. */
  element(): DeclaredReader {
    const { variable, options, path, type } = this;
    return new DeclaredReader(variable, options, path, (type as ArrayType).element, [], this, 'element');
  }

  withoutLowCardinality(): DeclaredReader {
    const { variable, options, path, type, ownKeys, parent, step } = this;
    return new DeclaredReader(variable, options, path, withoutAnyLowCardinality(type), ownKeys, parent, step);
  }

  /** For a variable: a reader that is given its list. */
  ofList(): DeclaredReader {
    return new DeclaredReader(this.variable, this.options, this.path, this.type, []);
  }

  private get allowsAbsence(): boolean {
    return this.options.inference.missing === 'null';
  }

  /** The caller's value, unchecked; `NO_VALUE` where a tuple around it is rightly absent. */
  private find(holder: unknown, values: Fields): unknown {
    const { parent, step } = this;
    if (!parent || !step) return this.path.find(holder);
    if (step === 'element') return holder;
    const whole = parent.find(holder, values);
    if (whole === NO_VALUE) return whole;
    if ((whole === null || whole === undefined) && absentValueOf(parent.type, this.allowsAbsence) !== undefined)
      return NO_VALUE;
    const fields = layoutOf(whole, step.tuple);
    if (!fields) throw parent.refusal(new Mismatch(whole, parent.type), whole, values);
    return fieldAt(fields, step);
  }

  take(holder: unknown, plain: unknown, values: Fields): unknown {
    const { type } = this;
    const raw = isFound(plain) ? plain : this.find(holder, values);
    if (raw === NO_VALUE) return type.defaultValue;
    const list = this.form === 'converted' ? undefined : listOf(raw);
    if (list && (this.form === 'unread' || this.surelyFits(list))) return list;
    this.converter ??= converterOf(type, this.allowsAbsence);
    const value = this.converter(raw);
    if (value instanceof Mismatch) throw this.refusal(value, raw, values);
    return list ?? (this.staysText ? asText(value) : value);
  }

  private surelyFits(list: readonly unknown[]): boolean {
    this.checker ??= recordsChecker((this.type as ArrayType).element as TupleType, this.allowsAbsence);
    return this.checker(list);
  }

  /** Each place in the values that this reader may read, and what is there. */
  private *places(values: Fields): Generator<[place: string, raw: unknown]> {
    const { parent, step } = this;
    if (!parent || !step) return yield ['', this.path.find(values)];
    for (const [place, whole] of parent.places(values)) {
      const parts = step === 'element' ? listOf(whole) : layoutOf(whole, step.tuple);
      if (!parts) continue;
      charge(PLACE_COST * (step === 'element' ? (parts as unknown[]).length : 1));
      if (step !== 'element')
        yield [`${place}.${step.tuple.names?.[step.index] ?? step.index + 1}`, fieldAt(parts, step)];
      else for (const [i, item] of (parts as unknown[]).entries()) yield [`${place}[${i + 1}]`, item];
    }
  }

  /** A lambda does not know the position of its element, so the place is searched for. */
  private refusal(mismatch: Mismatch, raw: unknown, values: Fields): Fault {
    const { name, span } = this.variable;
    if (!this.parent && raw === undefined) return this.path.missingFault(values, span, this.options.source);
    if (this.parent) {
      for (const [place, found] of this.places(values)) {
        if (!Object.is(found, raw)) continue;
        mismatch.within(place);
        break;
      }
    }
    return mismatch.toFault(`Variable ${excerpt(name)}`, span);
  }

  blame(thrown: unknown): unknown {
    return variableFault(thrown, this.variable, this.options.mentionsLazy);
  }
}

const PLACE_COST = 20;

const fieldAt = (fields: Fields | readonly unknown[], { tuple, index }: Exclude<Step, 'element'>): unknown =>
  Array.isArray(fields) ? fields[index] : readField(fields as Fields, (tuple.names as string[])[index]);

const asText = (value: Value): unknown =>
  typeof value === 'string' ? decodeUtf8(value) : Array.isArray(value) ? value.map(asText) : value;

/** A value that the library itself supplies, such as the result of another formula. */
export class SuppliedReader extends Reader {
  /** `supply` gives a value of `type`, or for `InferredType` an inferred one. */
  constructor(
    type: DataType,
    limits: Limits,
    private readonly supply: (values: Fields) => unknown,
  ) {
    super(type, undefined, limits, 'none');
  }

  take(values: unknown): unknown {
    return this.supply(values as Fields);
  }

  blame(thrown: unknown): unknown {
    return thrown;
  }
}
