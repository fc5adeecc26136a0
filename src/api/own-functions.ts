// Turns the `functions` option into definitions.

import { isSqlFunction, resolveBody, type SqlBody, type SqlFunction } from '../binder/names.js';
import { type Argument, any, type Call, type FunctionDefinition, type Kernel } from '../functions/framework/index.js';
import { Registry } from '../functions/framework/registry.js';
import { parseExpression } from '../parser/parse.js';
import { ExpressionError, type Origin, within } from '../runtime/expression-error.js';
import { Fault } from '../runtime/fault.js';
import { charge, checkDepth } from '../runtime/limits.js';
import {
  baseType,
  ContainerType,
  caster,
  type DataType,
  FloatType,
  findCommonType,
  isNullable,
  Nothing,
  NumberType,
  nullable,
  TextType,
  type Value,
} from '../types/index.js';
import { parseType } from '../types/type-names.js';
import { converterOf, Mismatch } from '../values/declared.js';
import { describeJS, isRecord } from '../values/js-objects.js';
import { knownEntries, optionFault } from './option-checks.js';

export interface JavaScriptFunction {
  /** ClickHouse types. */
  readonly parameters: readonly string[];
  readonly returns: string;
  /** Gets and gives JavaScript values. It is skipped for a NULL argument unless that parameter is Nullable. */
  // biome-ignore lint/suspicious/noExplicitAny: the types are named in strings, and `unknown` would force casts on every caller
  run(...values: any[]): unknown;
}

export const OWN_FAMILY = 'custom';
const CALL_COST = 100;

/** A function that evaluates other expressions can be led by them to call itself. */
let callsUnderWay = 0;

/** Any number may be passed for any other; whether it fits shows when it is. */
function isAssignable(source: DataType, target: DataType): boolean {
  const [from, to] = [baseType(source), baseType(target)];
  if (from === Nothing || (from instanceof NumberType && to instanceof NumberType)) return true;
  if (from instanceof ContainerType && to instanceof ContainerType) {
    return (
      from.constructor === to.constructor &&
      from.parts.length === to.parts.length &&
      from.parts.every((part, i) => isAssignable(part, to.parts[i]))
    );
  }
  return (
    from.constructor === to.constructor ||
    (from instanceof TextType && to instanceof TextType) ||
    !!findCommonType([from, to])?.equals(to)
  );
}

/** Where the caller's functions fail within each other, the first failure says why. */
function reasonOf(thrown: unknown): string {
  if (thrown instanceof ExpressionError && thrown.code === 'UDF_EXECUTION_FAILED') return reasonOf(thrown.cause);
  return thrown instanceof Error ? thrown.message : 'it threw an exception';
}

/** Runs the caller's code. What that throws becomes the cause of a fault. */
export function callOut(action: () => unknown): unknown {
  charge(CALL_COST);
  checkDepth(callsUnderWay + 1, 'calls to your functions');
  callsUnderWay++;
  try {
    return action();
  } catch (cause) {
    throw new Fault('UDF_EXECUTION_FAILED', reasonOf(cause), { cause });
  } finally {
    callsUnderWay--;
  }
}

function bindJavaScript(spec: JavaScriptFunction, args: readonly Argument[], call: Call): Kernel {
  const types = spec.parameters.map((name) => call.parseType(name));
  const returns = call.parseType(spec.returns);
  const skipsAt = args.flatMap((arg, i) => (isNullable(arg.type) && !isNullable(types[i]) ? [i] : []));
  const casts = args.map((arg, i) => {
    if (!isAssignable(arg.type, types[i])) throw arg.wrongType(types[i].name);
    // A float is a rounded number anyway.
    return caster(
      baseType(arg.type),
      baseType(types[i]),
      baseType(types[i]) instanceof FloatType ? 'plain' : 'accurate',
    );
  });
  const type = skipsAt.length > 0 ? nullable(returns) : returns;
  const convertResult = converterOf(returns, false);
  const { output } = call;
  return {
    type,
    run(...values): Value {
      if (skipsAt.some((i) => values[i] === null)) return type.defaultValue;
      const given = values.map((value, i) => (value === null ? null : types[i].toJS(casts[i](value), output)));
      const raw = callOut(() => spec.run(...given));
      const result = convertResult(raw);
      if (!(result instanceof Mismatch)) return result;
      const hint = raw instanceof Promise ? 'Functions must be synchronous.' : undefined;
      throw new Fault('TYPE_MISMATCH', `it returned ${describeJS(raw)}, which does not fit ${returns.name}`, { hint });
    },
  };
}

function javaScriptFunction(name: string, given: unknown, builtIns: Registry): FunctionDefinition {
  const path = `functions.${name}`;
  if (!isRecord(given)) throw optionFault(path, 'a lambda in SQL, or { parameters, returns, run }', given);
  knownEntries(path, given, { parameters: true, returns: true, run: true });
  const { parameters, returns, run } = given;
  if (!Array.isArray(parameters) || !parameters.every((type) => typeof type === 'string')) {
    throw optionFault(`${path}.parameters`, 'an array of type names', parameters);
  }
  if (typeof returns !== 'string') throw optionFault(`${path}.returns`, 'the name of a type', returns);
  if (typeof run !== 'function') throw optionFault(`${path}.run`, 'a function', run);
  const spec = { parameters: [...parameters], returns, run: run.bind(given) };
  for (const type of [...parameters, returns]) parseType(type, 'UTC', builtIns.types);
  return {
    name,
    summary: `Gives ${returns}.`,
    example: '',
    parameters: spec.parameters.map(any),
    handlesNull: true,
    lowCardinality: 'drop',
    looksInside: 'tuples',
    folds: false,
    bind: (args, call) => bindJavaScript(spec, args as Argument[], call) as Kernel<unknown[]>,
  };
}

const originOf = (name: string): Origin => ({ kind: 'Function', name });

export function registryWith(functions: ReadonlyMap<string, unknown>, builtIns: Registry): Registry {
  const resolving: string[] = [];

  function sqlFunction(name: string, source: string): SqlFunction {
    const lambda = parseExpression(source);
    if (lambda.kind !== 'lambda')
      throw new Fault('BAD_ARGUMENTS', 'It must be a lambda, such as x -> x + 1', { span: lambda.span });
    let body: SqlBody | undefined;
    const resolve = () => {
      if (resolving.includes(name)) {
        const path = [...resolving.slice(resolving.indexOf(name)), name].join(' → ');
        throw new Fault('CANNOT_CREATE_RECURSIVE_FUNCTION', `A function cannot call itself: ${path}`);
      }
      checkDepth(resolving.push(name), 'functions');
      const resolved = resolveBody(lambda, source, registry);
      const [parameter] = resolved.names.inputs;
      if (parameter)
        throw new Fault('BAD_ARGUMENTS', 'A function cannot read a query parameter', { span: parameter.span });
      resolving.pop();
      return resolved;
    };
    return {
      name,
      summary: source,
      example: '',
      parameters: lambda.parameters.map(any),
      bind() {
        throw new Fault('LOGICAL_ERROR', 'a function defined in SQL is inlined, never bound');
      },
      body() {
        body ??= within(originOf(name), source, resolve);
        return body;
      },
    };
  }

  const members = [...functions].map(([name, given]) =>
    typeof given === 'string'
      ? within(originOf(name), given, () => sqlFunction(name, given))
      : javaScriptFunction(name, given, builtIns),
  );
  const registry = new Registry([{ name: OWN_FAMILY, members }], builtIns);
  for (const member of members) if (isSqlFunction(member)) member.body();
  return registry;
}
