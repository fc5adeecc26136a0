import {
  caster,
  type DataType,
  Float64,
  findCommonType,
  IntegerType,
  StringType,
  Typed,
  type Value,
} from '../types/index.js';
import type { Inference } from '../values/inference.js';
import { all, haveSameFields } from '../values/inference.js';
import { Constant, type Inferred, inferredFloat, inferrerOf, RecordType } from '../values/inferred.js';
import { isExactDecimal, mentions } from '../values/readings.js';
import { hasFloat } from './quick/numbers.js';

const MOST_WIDENINGS_KEPT = 64;

/** Gives the value of the branch that was taken the type that it has in common with the others. */
export class Widening {
  private readonly commonTypes = new Map<DataType, Map<DataType, DataType | undefined>>();
  private readonly casts = new Map<DataType, Map<DataType, (value: Value) => Inferred>>();
  private readonly takesText: boolean;
  private readonly takesNumbers: boolean;

  /** `known` are the types of the branches that have one. */
  constructor(
    private readonly known: readonly DataType[],
    private readonly inference: Inference,
  ) {
    this.takesText = known.every((type) => type === StringType);
    this.takesNumbers = known.every((type) => type === Float64 || (type instanceof IntegerType && type.bits < 64));
  }

  private static remembered<T>(table: Map<DataType, Map<DataType, T>>, a: DataType, b: DataType, make: () => T): T {
    if (table.size > MOST_WIDENINGS_KEPT) table.clear();
    const row = table.get(a) ?? new Map<DataType, T>();
    if (!row.has(b)) table.set(a, row.size > MOST_WIDENINGS_KEPT ? new Map([[b, make()]]) : row.set(b, make()));
    return table.get(a)?.get(b) as T;
  }

  /** Objects and exact decimals stay as they are, and so do values with no type in common. */
  private common(a: DataType | undefined, b: DataType): DataType | undefined {
    if (!a || a === b) return a;
    const staysApart = (type: DataType) => mentions(type, (part) => part instanceof RecordType || isExactDecimal(part));
    return Widening.remembered(this.commonTypes, a, b, () =>
      staysApart(a) || staysApart(b) || !haveSameFields([a, b]) ? undefined : findCommonType([a, b], true),
    );
  }

  /** The usual branches are all numbers, or all text. */
  private quickly(values: readonly unknown[]): unknown {
    const [taken] = values;
    if (this.takesText && all(values, (value) => typeof value === 'string')) return taken;
    const isFloat = this.takesNumbers ? hasFloat(values) : undefined;
    if (isFloat === undefined) return undefined;
    return (isFloat || this.known.includes(Float64)) && typeof taken === 'number' ? inferredFloat(taken + 0) : taken;
  }

  widen(values: unknown[]): unknown {
    const quick = values[0] instanceof Constant ? undefined : this.quickly(values);
    if (quick !== undefined) return quick;
    const [taken, ...others] = values;
    const { type: own, value } = this.inference.typed(taken as Inferred);
    let type: DataType | undefined = own;
    for (const known of this.known) type = this.common(type, known);
    for (const other of others)
      type = this.common(type, other === taken ? own : this.inference.typed(other as Inferred).type);
    const target = type;
    if (!target || target.equals(own)) return taken instanceof Constant ? new Typed(own, value) : taken;
    return Widening.remembered(this.casts, own, target, () => {
      const [cast, infer] = [caster(own, target), inferrerOf(target)];
      return (held: Value) => infer(cast(held));
    })(value);
  }
}
