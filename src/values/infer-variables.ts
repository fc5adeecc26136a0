// Declarations that fit sample objects.
import { readIsoText } from '../algorithms/time/iso-date-time.js';
import { quoteNameIfNeeded } from '../parser/type-syntax.js';
import { blame, Fault } from '../runtime/fault.js';
import { charge, reserveArray } from '../runtime/limits.js';
import { DecimalType, Float64, findCommonType, Int64, StringType, Typed } from '../types/index.js';
import { DateType, TemporalType } from '../types/time/index.js';
import { descend } from './by-value.js';
import { fitting } from './declared.js';
import type { Inference } from './inference.js';
import { Instance } from './inferred.js';
import { describeJS, type Fields, isObject, isRecord, kindOf, readFault } from './js-objects.js';
import { notAnObjectFault } from './paths.js';

const VALUE_COST = 20;
const NAME_COST = 200;

/** All that was seen in one place. */
class Shape {
  /** How many values other than null it held. */
  count = 0;
  objectCount = 0;
  readonly scalars: Typed[] = [];
  readonly fields = new Map<string, Shape>();
  listCount = 0;
  elementCount = 0;
  elements: Shape | undefined;
  mapCount = 0;
  keys: Shape | undefined;

  constructor(private readonly inference: Inference) {
    charge(NAME_COST);
  }

  add(raw: unknown): void {
    charge(VALUE_COST);
    if (raw === null || raw === undefined) return;
    this.count++;
    const { inference } = this;
    if (isObject(raw) && kindOf(raw) === 'map') {
      this.mapCount++;
      this.keys ??= new Shape(inference);
      for (const key of (raw as Map<unknown, unknown>).keys()) descend(() => this.keys?.add(key));
      this.addElements([...(raw as Map<unknown, unknown>).values()]);
      return;
    }
    const value = inference.admit(raw);
    if (Array.isArray(value)) {
      this.listCount++;
      this.addElements(value);
    } else if (value instanceof Typed || !isObject(value)) this.scalars.push(inference.typed(value));
    else descend(() => this.addFields(value as Fields));
  }

  private addElements(list: readonly unknown[]): void {
    reserveArray(list.length);
    this.elementCount += list.length;
    this.elements ??= new Shape(this.inference);
    descend(() => {
      for (const element of list) this.elements?.add(element);
    });
  }

  addFields(record: Fields): void {
    this.objectCount++;
    for (const [name, raw] of this.inference.entriesOf(record)) {
      charge(name.length);
      const shape = this.fields.get(name) ?? new Shape(this.inference);
      this.fields.set(name, shape);
      shape.add(raw);
    }
  }

  /** Its type, where it could have held `places` values. */
  typeName(places: number): string {
    const name = this.presentTypeName() ?? 'Dynamic';
    charge(name.length);
    return this.count < places && name !== 'Dynamic' ? `Nullable(${name})` : name;
  }

  /** `undefined` where the values differ in kind, or there were none. */
  private presentTypeName(): string | undefined {
    const { count } = this;
    if (count === 0) return undefined;
    if (count === this.scalars.length) return scalarTypeName(this.scalars, this.inference);
    const element = this.elements?.typeName(this.elementCount);
    if (count === this.listCount) return `Array(${element})`;
    if (count === this.mapCount) return `Map(${this.keys?.presentTypeName() ?? 'String'}, ${element})`;
    if (count !== this.objectCount) return undefined;
    const fields = [...this.fields].map(([name, shape]) => `${quoteNameIfNeeded(name)} ${shape.typeName(count)}`);
    return fields.length > 0 && !this.fields.has('') ? `Tuple(${fields.join(', ')})` : 'Map(String, Dynamic)';
  }

  /** The dotted name and the shape of each field that is no plain object with fields. */
  *leaves(prefix = ''): Generator<[string, Shape]> {
    for (const [name, shape] of this.fields) {
      charge(prefix.length);
      if (shape.count === shape.objectCount && shape.fields.size > 0) yield* shape.leaves(`${prefix}${name}.`);
      else yield [prefix + name, shape];
    }
  }
}

/** Wide enough for later values: a time has milliseconds even where the samples have none. */
function timeTypeName(scalars: readonly Typed[], inference: Inference): string | undefined {
  const times = scalars.map((typed) =>
    typed.type === StringType ? inference.times.ofText(typed.value as string) : typed,
  );
  if (!times.every((time) => time?.type instanceof TemporalType)) return undefined;
  const isDay = ({ type, value }: Typed) =>
    type instanceof DateType || (value as string).length === 'YYYY-MM-DD'.length;
  if (scalars.every(isDay)) {
    const holdsAll = (type: DateType) =>
      scalars.every((day) => fitting(type, day.type.format(day.value)) !== undefined);
    return [new DateType(false), new DateType(true)].find(holdsAll)?.name ?? 'DateTime64(3)';
  }
  const digitsOf = ({ type, value }: Typed) =>
    type instanceof TemporalType ? type.scale : (readIsoText(value as string)?.digits?.length ?? 0);
  const digits = scalars.reduce((most, typed) => Math.max(most, digitsOf(typed)), 0);
  return `DateTime64(${digits <= 3 ? 3 : digits <= 6 ? 6 : 9})`;
}

function scalarTypeName(scalars: readonly Typed[], inference: Inference): string | undefined {
  const types = [...new Set(scalars.map(({ type }) => type))];
  const time = timeTypeName(scalars, inference);
  if (time) return time;
  if (types.every((type) => type instanceof DecimalType)) {
    const scale = Math.max(...types.map((type) => type.scale));
    const narrow = new DecimalType(38, Math.min(scale, 38));
    const fits = (typed: Typed) => typed instanceof Instance && fitting(narrow, typed.source) !== undefined;
    return (scalars.every(fits) ? narrow : new DecimalType(76, scale)).name;
  }
  if (types.length === 1) return types[0].name;
  if (types.every((type) => type === Int64 || type === Float64)) return Float64.name;
  return types.every((type) => /^U?Int/.test(type.name)) ? findCommonType(types, true)?.name : undefined;
}

export function inferVariables(samples: Iterable<unknown>, inference: Inference): Record<string, string> {
  const root = new Shape(inference);
  if (!isObject(samples) || !(Symbol.iterator in samples))
    throw new Fault('BAD_ARGUMENTS', `The samples must be an array of objects, not ${describeJS(samples)}`);
  let count = 0;
  try {
    for (const sample of samples) {
      count++;
      if (!isRecord(sample)) throw notAnObjectFault(sample);
      root.addFields(sample);
    }
  } catch (thrown) {
    throw blame(readFault(thrown), { name: `Sample ${count}`, span: undefined });
  }
  const variables = new Map<string, string>();
  for (const [name, shape] of root.leaves()) {
    // A flat key and a nested field can have one name.
    variables.set(name, variables.has(name) ? 'Dynamic' : shape.typeName(root.objectCount));
  }
  return Object.fromEntries(variables);
}
