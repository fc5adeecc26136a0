import type { FunctionDefinition } from '../functions/framework/define.js';
import type { Parameter } from '../functions/framework/parameters.js';
import { signatureOf } from '../functions/framework/signature.js';
import { Fault, type Site } from '../runtime/fault.js';
import type { Value } from '../types/index.js';
import { type BoundArgument, CallbackArgument } from './bound-arguments.js';

/** What stands for one parameter: an argument, none, or those of a rest parameter. */
export type Matched = BoundArgument | BoundArgument[] | undefined;

const fewest = (parameter: Parameter): number => parameter.minimumCount ?? (parameter.isOptional ? 0 : 1);

const suits = (parameter: Parameter, argument: BoundArgument): boolean =>
  argument instanceof CallbackArgument ? parameter.isLambda === true : parameter.accepts(argument.type);

function countFault(definition: FunctionDefinition, wanted: string, count: number, site: Site): Fault {
  const noun = /\b1$/.test(wanted) && !wanted.includes(' to ') ? 'argument' : 'arguments';
  return new Fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', `${site.name}: takes ${wanted} ${noun}, not ${count}`, {
    span: site.span,
    hint: `Write ${signatureOf(definition)}.`,
  });
}

/** Checks the number of arguments, and gives how many there are beyond the fewest. */
export function checkArgumentCount(definition: FunctionDefinition, count: number, site: Site): number {
  let min = 0;
  let max = 0;
  for (const parameter of definition.parameters) {
    min += fewest(parameter);
    max += parameter.minimumCount === undefined ? 1 : Number.POSITIVE_INFINITY;
  }
  if (count >= min && count <= max) return count - min;
  throw countFault(
    definition,
    min === max ? `${min}` : Number.isFinite(max) ? `${min} to ${max}` : `at least ${min}`,
    count,
    site,
  );
}

/** Checks an argument against its parameter, and converts it. */
export function admit(parameter: Parameter, argument: BoundArgument): BoundArgument {
  argument.parameter = parameter;
  if (argument instanceof CallbackArgument) {
    if (parameter.isLambda) return argument;
    throw argument.wrongType(parameter.expected);
  }
  if (!parameter.accepts(argument.type)) throw argument.wrongType(parameter.expected, parameter.hint?.(argument.type));
  if (parameter.isConstant && argument.constant === undefined) {
    throw argument.fault('ILLEGAL_COLUMN', `${argument.label} must be a constant`);
  }
  const convert = parameter.convert?.(argument.type);
  if (convert) argument.map(argument.type, convert as (value: Value) => Value);
  return argument;
}

/** Deals the arguments out to the parameters, checking and converting each. */
export function matchParameters(definition: FunctionDefinition, args: readonly BoundArgument[], site: Site): Matched[] {
  const { parameters } = definition;
  let spare = checkArgumentCount(definition, args.length, site);
  let next = 0;
  return parameters.map((parameter, i) => {
    if (parameter.minimumCount !== undefined) {
      const taken = args.slice(next, next + parameter.minimumCount + spare);
      next += taken.length;
      spare = 0;
      return taken.map((argument) => admit(parameter, argument));
    }
    if (parameter.isOptional) {
      if (spare === 0 || (!suits(parameter, args[next]) && laterCanTake(parameters.slice(i + 1), args[next], spare)))
        return undefined;
      spare--;
    }
    return admit(parameter, args[next++]);
  });
}

function laterCanTake(later: readonly Parameter[], argument: BoundArgument, spare: number): boolean {
  const hasRoom = later.some((p) => p.minimumCount !== undefined) || later.filter((p) => p.isOptional).length >= spare;
  return hasRoom && (later.some((parameter) => suits(parameter, argument)) || !later[0].isOptional);
}
