import { BoundedCache } from '../algorithms/caches/bounded-cache.js';
import { lazy } from '../algorithms/caches/lazy.js';
import { suggest } from '../algorithms/text/nearest-name.js';
import { parseTypeSyntax } from '../parser/parse.js';
import type { TypeSyntax } from '../parser/type-syntax.js';
import { excerpt, Fault, LimitFault } from '../runtime/fault.js';
import type { DataType } from './data-type.js';
import { BASIC_TYPE_FAMILIES } from './families/basic.js';
import { TIME_TYPE_FAMILIES } from './families/time.js';
import { TypeArguments, type TypeFamily } from './families/type-family.js';
import { WEB_TYPE_FAMILIES } from './families/web.js';

/** The types that every environment can name. A family of functions may bring more. */
export const TYPE_FAMILIES: readonly TypeFamily[] = [
  ...BASIC_TYPE_FAMILIES,
  ...TIME_TYPE_FAMILIES,
  ...WEB_TYPE_FAMILIES,
];

const OF_JSON_FAMILY = /^(?:Variant|Dynamic|JSON)$/;

/** ClickHouse has these; chexpr does not. */
const ABSENT_TYPES =
  /^(?:Object|BFloat16|QBit|AggregateFunction|Point|Ring|(?:Multi)?(?:Polygon|LineString)|Geometry)$/i;

const TYPESCRIPT_TYPES = new Map([
  ['number', 'Write Float64, or Int64 for whole numbers.'],
  ['any', 'Write Dynamic.'],
  ['unknown', 'Write Dynamic.'],
  ['Record', 'Write Map(String, …).'],
]);

/** For what does not parse as a type, but would in TypeScript. */
function typeScriptSyntaxHint(name: string): string | undefined {
  if (/\[\s*\]|Array</.test(name)) return 'Write Array(…).';
  if (/\|\s*(?:null|undefined)|\?$/.test(name)) return 'Write Nullable(…).';
  return name.includes('Record<') ? TYPESCRIPT_TYPES.get('Record') : undefined;
}

const families = lazy(() => {
  const exact = new Map(TYPE_FAMILIES.map((family) => [family.name, family]));
  const anyCase = new Map<string, TypeFamily>();
  for (const family of TYPE_FAMILIES) {
    for (const name of [...(family.anyCase ? [family.name] : []), ...(family.aliases ?? [])]) {
      anyCase.set(name.toUpperCase(), family);
    }
  }
  return { exact, anyCase };
});

/** Gives the types of the loaded families. It is called only for a name that is not known without them. */
export type AddedTypes = () => readonly TypeFamily[];

/** Gives `undefined` for syntax that has its usual meaning. */
export type Reinterpret = (syntax: TypeSyntax, resolve: (inner: TypeSyntax) => DataType) => DataType | undefined;

function resolve(syntax: TypeSyntax, timezone: string, added: AddedTypes, reinterpret?: Reinterpret): DataType {
  const resolveInner = (inner: TypeSyntax) => resolve(inner, timezone, added, reinterpret);
  const special = reinterpret?.(syntax, resolveInner);
  if (special) return special;
  const { exact, anyCase } = families();
  const upper = syntax.name.toUpperCase();
  const family =
    exact.get(syntax.name) ??
    anyCase.get(upper) ??
    added().find(({ name, anyCase }) => (anyCase ? name.toUpperCase() === upper : name === syntax.name));
  if (family) return family.create(new TypeArguments(syntax, timezone, resolveInner));
  if (OF_JSON_FAMILY.test(syntax.name)) {
    throw new Fault('NOT_IMPLEMENTED', `The type ${syntax.name} is in none of the loaded families`, {
      hint: 'Add the family json from chexpr/functions.',
    });
  }
  if (ABSENT_TYPES.test(syntax.name))
    throw new Fault('NOT_IMPLEMENTED', `The type ${syntax.name} is not supported by chexpr`);
  throw new Fault('UNKNOWN_TYPE', `Unknown type ${excerpt(syntax.name)}`, {
    hint:
      TYPESCRIPT_TYPES.get(syntax.name) ?? suggest(syntax.name, [...exact.keys(), ...added().map(({ name }) => name)]),
  });
}

/** Only names without arguments: what others may be depends on the limits in force. */
const plainNames = new BoundedCache<string, TypeSyntax>(256);

/** The type that a name stands for. `timezone` is for types that need one and name none. */
export function parseType(name: string, timezone: string, added: AddedTypes, reinterpret?: Reinterpret): DataType {
  try {
    const isPlain = /^[A-Za-z]\w{0,20}$/.test(name);
    return resolve(
      isPlain ? plainNames.getOrCreate(name, parseTypeSyntax) : parseTypeSyntax(name),
      timezone,
      added,
      reinterpret,
    );
  } catch (thrown) {
    // A place in the name is no place in the expression.
    if (!(thrown instanceof Fault && thrown.details.span)) throw thrown;
    const Kind = thrown instanceof LimitFault ? LimitFault : Fault;
    throw new Kind(thrown.code, `${thrown.reason} in the type '${excerpt(name)}'`, {
      hint: (thrown.code === 'SYNTAX_ERROR' && typeScriptSyntaxHint(name)) || thrown.details.hint,
    });
  }
}
