import { Fault } from '../runtime/fault.js';
import { chargeCompilation, checkStringLength } from '../runtime/limits.js';
import { type CastMode, type Converter, type DataType, unchanged } from './data-type.js';
import { DynamicType, Typed } from './dynamic.js';
import { baseType, isOnlyNull, LowCardinalityType, Nothing } from './nullable.js';

const MOST_ALTERNATIVES = 255;
const NAME_COST = 20;

/** A Dynamic that takes only the types that it lists. */
export class VariantType extends DynamicType {
  override readonly name: string;
  override readonly isOpen = false;
  /** In the order of their names, which is also the order of their values. */
  readonly alternatives: readonly DataType[];

  constructor(types: readonly DataType[]) {
    super();
    const byName = new Map(types.filter((type) => type !== Nothing).map((type) => [type.name, type]));
    if (byName.size === 0 || byName.size > MOST_ALTERNATIVES)
      throw new Fault('BAD_ARGUMENTS', `A Variant must list from 1 to ${MOST_ALTERNATIVES} types`);
    this.alternatives = [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
    this.name = `Variant(${this.alternatives.map((type) => type.name).join(', ')})`;
    checkStringLength(this.name.length);
    chargeCompilation(this.name.length * NAME_COST);
  }

  /** The place of a value's type among the alternatives, or -1. A value never carries LowCardinality. */
  indexOf(type: DataType): number {
    return this.alternatives.findIndex((alternative) => baseType(alternative).equals(type));
  }

  override castFrom(source: DataType): Converter | undefined {
    return this.indexOf(source) < 0 ? undefined : (value) => new Typed(source, value);
  }

  override castTo(target: DataType, mode: CastMode): Converter | undefined {
    if (!(target instanceof VariantType)) return super.castTo(target, mode);
    return this.alternatives.every((type) => target.indexOf(baseType(type)) >= 0) ? unchanged : undefined;
  }

  override supertype(types: readonly DataType[]): DataType | undefined {
    return types.every((type) => this.equals(type) || isOnlyNull(type)) ? this : super.supertype(types);
  }
}

function alternativesOf(type: DataType): readonly DataType[] {
  if (type instanceof VariantType) return type.alternatives;
  return [type instanceof LowCardinalityType ? new LowCardinalityType(baseType(type)) : baseType(type)];
}

/** The Variant that holds the values of all `types`, which may be Nullable or Variants themselves. */
export const variantOf = (types: readonly DataType[]): VariantType => new VariantType(types.flatMap(alternativesOf));
