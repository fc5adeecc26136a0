// Which type a Dynamic or Variant value has, and the values of one type.
import { encodeUtf8 } from '../../algorithms/text/utf8.js';
import {
  baseType,
  type DataType,
  DynamicType,
  EnumType,
  innermost,
  isOpenDynamic,
  LowCardinalityType,
  perType,
  StringType,
  type Typed,
  type Value,
  VariantType,
} from '../../types/index.js';
import { namedType } from '../core/conversion-family.js';
import {
  type Argument,
  any,
  attempt,
  type Call,
  constant,
  defineFunction,
  excerpt,
  optional,
  parameterKind,
  string,
} from '../framework/index.js';
import { canHold, elementOf, throughWrappers } from './subcolumns.js';

const isVariant = (type: DataType) => type instanceof VariantType;
const hint = () => 'What is computed from an undeclared variable is never one: declare the variable.';
const READS_HELD = { handlesNull: true, lowCardinality: 'drop', cost: 0 } as const;

/** An undeclared value is a Dynamic whose type happens to be known. */
function holdUndeclared(x: Argument, expected: string, call: Call): void {
  if (!call.lenient) throw x.wrongType(expected);
  x.convertTo(new DynamicType());
}

export const dynamicType = defineFunction({
  name: 'dynamicType',
  summary: "The name of the type that a Dynamic value has, or 'None' for NULL.",
  example: `dynamicType(('{"a": 1.5}'::JSON).a)`,
  parameters: [any('x')],
  ...READS_HELD,
  bind([x], call) {
    if (!isOpenDynamic(x.type)) holdUndeclared(x, 'Dynamic', call);
    const nameOf = perType((type) => encodeUtf8(type.name));
    return {
      type: new LowCardinalityType(StringType),
      run: (held: Typed | null) => (held === null ? 'None' : nameOf(held.type)),
    };
  },
});

export const dynamicElement = defineFunction({
  name: 'dynamicElement',
  summary: 'A Dynamic value if it has just that type, else NULL or, for an array, a map or a tuple, the default.',
  example: `dynamicElement(('{"a": 42}'::JSON).a, 'Int64')`,
  parameters: [any('x'), constant(string('type'))],
  ...READS_HELD,
  bind([x, name], call) {
    const element = elementOf(namedType(name, call));
    if (isOpenDynamic(innermost(x.type))) return throughWrappers(x.type, element);
    holdUndeclared(x, 'Dynamic or an Array of it', call);
    return element;
  },
});

export const variantType = defineFunction({
  name: 'variantType',
  summary: "The alternative that a Variant value belongs to, or 'None' for NULL, as an Enum.",
  example: "variantType('42'::Variant(String, UInt64))",
  parameters: [parameterKind<Value, VariantType>('a Variant', isVariant, { hint })('x')],
  ...READS_HELD,
  bind([x]) {
    const variant = x.type;
    const labels = variant.alternatives.map((type, i): [string, number] => [encodeUtf8(type.name), i]);
    const indexOf = perType((type) => variant.indexOf(baseType(type)));
    return {
      type: new EnumType(labels.length > 128 ? 16 : 8, [['None', -1], ...labels]),
      run: (held: Typed | null) => (held === null ? -1 : indexOf(held.type)),
    };
  },
});

export const variantElement = defineFunction({
  name: 'variantElement',
  summary: 'Like dynamicElement, for a Variant. The fallback stands for a type that is not among its alternatives.',
  example: "variantElement('42'::Variant(String, UInt64), 'UInt64')",
  parameters: [
    parameterKind<Value>('a Variant or an Array of it', (type) => isVariant(innermost(type)), { hint })('x'),
    constant(string('type')),
    optional(any('fallback')),
  ],
  ...READS_HELD,
  bind([x, name, fallback], call) {
    const variant = innermost(x.type);
    if (fallback && !attempt(() => namedType(name, call))) return fallback;
    const wanted = namedType(name, call);
    if (canHold(variant, wanted)) return throughWrappers(x.type, elementOf(wanted));
    if (fallback) return fallback;
    throw name.fault('ILLEGAL_TYPE_OF_ARGUMENT', `${excerpt(variant.name)} has no ${excerpt(wanted.name)}`);
  },
});
