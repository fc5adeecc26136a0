// What a dotted name reaches in a value of JSON, Dynamic or Variant.
import { type Bytes, decodeUtf8 } from '../../algorithms/text/utf8.js';
import { readMarkedPart } from '../../parser/path-parts.js';
import {
  ArrayType,
  baseType,
  type DataType,
  DynamicType,
  innermost,
  LowCardinalityType,
  NullableType,
  nullable,
  StringType,
  TupleType,
  Typed,
  VariantType,
} from '../../types/index.js';
import { ofEach, type Part } from '../core/parts.js';
import { attempt, type Call, charge, checkDepth, excerpt, Fault } from '../framework/index.js';
import { JsonType } from './types/json-type.js';
import { hasPathsUnder, type JsonValue, objectUnder, valueAt } from './types/json-value.js';

const LOOKUP_COST = 10;

/** Applies a part of the innermost type through the arrays and Nullable around that. */
export function throughWrappers(type: DataType, part: Part): Part {
  if (type instanceof ArrayType) return ofEach(throughWrappers(type.element, part));
  if (!(type instanceof NullableType)) return part;
  const result = nullable(part.type);
  return { type: result, run: (value) => (value === null ? result.defaultValue : part.run(value)) };
}

/** The values of one type in a Dynamic or a Variant. Others become NULL, where the type allows. */
export function elementOf(wanted: DataType): Part {
  const type = wanted instanceof TupleType ? wanted : nullable(wanted);
  const base = wanted instanceof LowCardinalityType ? wanted.inner : wanted;
  return { type, run: (held: Typed | null) => (held?.type.equals(base) ? held.value : type.defaultValue) };
}

export const canHold = (holder: DataType, type: DataType): boolean =>
  !(holder instanceof VariantType) || holder.alternatives.some((alternative) => alternative.equals(type));

const chained = (first: Part, second: Part): Part => ({
  type: second.type,
  run: (value) => second.run(first.run(value)),
});

/** Goes on from `part` along `rest`. */
function descend(part: Part, rest: Bytes, call: Call): Part {
  let whole = part;
  const steps = rest === '' ? [] : rest.split('.');
  checkDepth(steps.length, 'the path');
  while (steps.length > 0) {
    const step = innermost(whole.type).hasPaths ? steps.splice(0).join('.') : steps.shift();
    whole = chained(whole, call.resolve('getSubcolumn', [whole.type, { type: StringType, constant: step }]));
  }
  return whole;
}

export function valuePart(json: JsonType, path: Bytes): Part {
  const declared = json.schema.declared.get(path);
  const find = (members: JsonValue) => {
    charge(LOOKUP_COST + path.length);
    return valueAt(members, path);
  };
  return declared
    ? { type: declared, run: (members: JsonValue) => (find(members) as Typed).value }
    : { type: json.dynamic, run: (members: JsonValue) => find(members) ?? null };
}

function objectPart({ schema, timezone }: JsonType, path: Bytes): Part {
  charge(path.length * (1 + schema.declared.size));
  const inside = [...schema.declared].filter(([whole]) => whole.startsWith(`${path}.`));
  const declared = new Map(inside.map(([whole, type]) => [whole.slice(path.length + 1), type]));
  return {
    type: new JsonType({ ...schema, declared }, timezone),
    run(members: JsonValue) {
      charge(3 * LOOKUP_COST + 2 * path.length);
      return objectUnder(members, path);
    },
  };
}

/** The value at a path or, where there is none, the object under it. */
export function valueOrObjectPart(json: JsonType, path: Bytes): Part {
  const value = valuePart(json, path);
  if (json.schema.declared.has(path)) return value;
  const object = objectPart(json, path);
  return {
    type: value.type,
    run: (members: JsonValue) =>
      value.run(members) ?? (hasPathsUnder(members, path) ? new Typed(object.type, object.run(members)) : null),
  };
}

/** After `.:`, plain JSON in arrays means the JSON that ClickHouse infers there. */
function hintedType(json: JsonType, name: Bytes, call: Call): DataType {
  const widen = (type: DataType): DataType => {
    if (type instanceof ArrayType) return new ArrayType(widen(type.element));
    if (type instanceof NullableType) return nullable(widen(type.inner));
    return type.name === 'JSON' ? json.inArrays() : type;
  };
  const type = call.parseType(decodeUtf8(name));
  return type instanceof ArrayType ? widen(type) : type;
}

/** A part of the value at a declared path, such as `tags.size0`. */
function partOfDeclared(json: JsonType, path: Bytes, call: Call): Part | undefined {
  for (const start of json.schema.declared.keys()) {
    charge(start.length);
    if (!path.startsWith(`${start}.`)) continue;
    const part = attempt(() => descend(valuePart(json, start), path.slice(start.length + 1), call));
    if (part) return part;
  }
  return undefined;
}

/** Whatever follows the closing backtick of an object's path belongs to the path, even without a dot. */
function readLooseObjectPath(path: Bytes): ReturnType<typeof readMarkedPart> {
  const found = /^\^`((?:[^\\`]|\\.)*)`/s.exec(path);
  return found ? { mark: '^', name: found[1] + path.slice(found[0].length), rest: '' } : undefined;
}

function pathPart(json: JsonType, name: Bytes, call: Call): Part {
  const hintAt = name.indexOf('.:`');
  const hint = hintAt < 0 ? undefined : readMarkedPart(name.slice(hintAt + 1));
  const path = hint ? name.slice(0, hintAt) : name;
  const opening = readMarkedPart(path) ?? readLooseObjectPath(path);
  const marked = opening?.mark === ':' ? undefined : opening;
  const plain = marked ? marked.name + (marked.rest && `.${marked.rest}`) : path;
  let part: Part;
  if (marked) part = marked.mark === '^' ? objectPart(json, plain) : valueOrObjectPart(json, plain);
  else part = (!json.schema.declared.has(path) && partOfDeclared(json, path, call)) || valuePart(json, path);
  if (!hint) return part;
  const holder = innermost(part.type);
  if (holder instanceof DynamicType) {
    const element = throughWrappers(part.type, elementOf(hintedType(json, hint.name, call)));
    return descend(chained(part, element), hint.rest, call);
  }
  const named = call.parseType(decodeUtf8(hint.name));
  if (baseType(part.type).equals(named) || (holder.hasPaths && innermost(named).hasPaths))
    return descend(part, hint.rest, call);
  throw new Fault(
    'UNKNOWN_IDENTIFIER',
    `the path ${excerpt(decodeUtf8(plain))} is ${excerpt(part.type.name)}, not ${excerpt(named.name)}`,
  );
}

/** `undefined` for what is left to the core: other types, and the sizes of arrays. */
export function subcolumnOf(type: DataType, name: Bytes, call: Call): Part | undefined {
  const holder = innermost(type);
  if (type instanceof ArrayType && /^size\d+$/.test(name)) return undefined;
  if (holder instanceof JsonType) return throughWrappers(type, pathPart(holder, name, call));
  if (!(holder instanceof DynamicType)) return undefined;
  const wanted = attempt(() => call.parseType(decodeUtf8(name)));
  return wanted && canHold(holder, wanted) ? throughWrappers(type, elementOf(wanted)) : undefined;
}
