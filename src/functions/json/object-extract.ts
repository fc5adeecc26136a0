// JSONExtract and its kin, given a value of the JSON type in place of text.
import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  Bool,
  baseType,
  caster,
  type DataType,
  Float64,
  Int64,
  nullable,
  StringType,
  UInt8,
  UInt64,
} from '../../types/index.js';
import { accurateOrNullKernel } from '../core/accurate-cast.js';
import { namedType } from '../core/conversion-family.js';
import { type Argument, type Call, type ConstantArgument, defineOverload, type Kernel } from '../framework/index.js';
import { extractions } from './extract.js';
import { valueOrObjectPart } from './subcolumns.js';
import { JsonType } from './types/json-type.js';
import { hasPathsUnder, type JsonValue, valueAt } from './types/json-value.js';

const SCALAR_TARGETS: Readonly<Record<string, DataType>> = {
  JSONExtractString: StringType,
  JSONExtractInt: Int64,
  JSONExtractUInt: UInt64,
  JSONExtractFloat: Float64,
  JSONExtractBool: Bool,
};

const isKey = (argument: Argument): argument is ConstantArgument<Bytes> =>
  argument.type === StringType && typeof argument.constant === 'string';

/** What ClickHouse does: it joins constant keys to a path, and casts the value there. */
function atPath(name: string, json: JsonType, steps: readonly Argument[], call: Call): Kernel | undefined {
  if (!steps.every(isKey)) return undefined;
  const keys = name === 'JSONExtract' ? steps.slice(0, -1) : steps;
  if (keys.length === 0) return undefined;
  const path = keys.map((key) => key.constant).join('.');
  if (name === 'JSONHas')
    return {
      type: UInt8,
      run: (members: JsonValue) => Number(!!valueAt(members, path) || hasPathsUnder(members, path)),
    };
  const target = name === 'JSONExtract' ? namedType(steps[keys.length], call) : SCALAR_TARGETS[name];
  if (!target || !baseType(target).isPrimitive) return undefined;
  const part = valueOrObjectPart(json, path);
  const convert = accurateOrNullKernel(json.dynamic, nullable(target), call).run;
  const hold = caster(part.type, json.dynamic);
  return {
    type: name === 'JSONExtractBool' ? UInt8 : target,
    run: (members) => convert(hold(part.run(members))) ?? target.defaultValue,
  };
}

const NAMES = [...extractions.map(({ name }) => name), 'JSONHas', 'JSONLength', 'JSONType', 'JSONKey'];

/** Where ClickHouse has no such way, or one that makes no sense, the value serves as its text. */
export const overloads = NAMES.map((of) =>
  defineOverload({
    of,
    bind([json, ...steps], call) {
      if (!(json.type instanceof JsonType)) return undefined;
      return atPath(of, json.type, steps, call) ?? call.apply(of, [call.apply('toString', [json]), ...steps]);
    },
  }),
);
