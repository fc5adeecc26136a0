import { decodeUtf8 } from '../algorithms/text/utf8.js';
import { givesAscii } from '../binder/shortcuts.js';
import type { Finish, Method, Surroundings } from '../eval/backend.js';
import { borrowFrame, returnFrame, takenOut } from '../eval/frames.js';
import { publicly, toPublicError } from '../runtime/expression-error.js';
import { excerpt, Fault } from '../runtime/fault.js';
import { enter, leave } from '../runtime/limits.js';
import {
  Bool,
  baseType,
  Float64,
  IntegerType,
  isNativeNumber,
  Nothing,
  StringType,
  type Value,
} from '../types/index.js';
import { readInputs } from '../values/quick-inputs.js';
import { checkedValues, NO_VALUES } from '../values/read-input.js';
import type { Program } from './inferred-programs.js';
import type { Plan } from './plan.js';
import { type ServerQuery, toSQL } from './to-sql.js';

/** A compiled expression. It is immutable, and its methods work detached. */
export interface Expression {
  /** The result as a JavaScript value. */
  readonly evaluate: (values?: object) => unknown;
  /** The result as a WHERE clause reads it; NULL is `false`. */
  readonly test: (values?: object) => boolean;
  /** The result as ClickHouse prints it in TabSeparatedRaw; `null` for NULL. */
  readonly text: (values?: object) => string | null;
  /** What runs the same expression on a ClickHouse server. */
  readonly toSQL: () => ServerQuery;
  /** The ClickHouse type of the result; `undefined` while a variable is undeclared. */
  readonly type: string | undefined;
  /** The names it reads, dotted paths whole, in order of first use. */
  readonly variables: readonly string[];
}

type Result = Pick<Program, 'type' | 'givesAscii'>;

const asCondition = (value: Value): boolean => value !== 0 && value !== null;

/** How `evaluate`, `test` and `text`, in that order, finish a result of some type. */
const FINISHES: readonly ((result: Result, plan: Plan) => Finish)[] = [
  ({ type, givesAscii }, { config: { output } }) => {
    const base = baseType(type);
    if (base === Float64 || (base instanceof IntegerType && base !== Bool && output.int64 === 'auto')) return undefined;
    if (type === StringType && output.string === 'string') return givesAscii ? undefined : (decodeUtf8 as Finish);
    return (value) => type.toJS(value, output);
  },
  ({ type }, { analysis }) => {
    const base = baseType(type);
    if (isNativeNumber(base) || base === Nothing) return asCondition;
    return () => {
      throw new Fault(
        'ILLEGAL_TYPE_OF_COLUMN_FOR_FILTER',
        `A condition must be a number or a Bool, not ${excerpt(type.name)}`,
        {
          span: analysis.ast.span,
          hint: 'Compare it with something.',
        },
      );
    };
  },
  ({ type }) =>
    (value) =>
      value === null ? null : decodeUtf8(type.format(value)),
];

/** A method whose result type depends on the values it is given. */
function inferringMethod(plan: Plan, index: number, { limits, clock, needsLimits, toError }: Surroundings): Method {
  const { inputs } = plan;
  return (values = NO_VALUES) => {
    let outer = needsLimits ? enter(limits, clock) : undefined;
    const borrowed = borrowFrame();
    try {
      readInputs(inputs, checkedValues(values), borrowed);
      let frame = borrowed;
      let program = plan.loadPrimitives(frame);
      if (program === undefined || program.needsLimits) outer ??= enter(limits, clock);
      if (program === undefined || program.hasLocals) {
        frame = takenOut(borrowed, inputs.length);
        program ??= plan.loadAny(frame);
      }
      const value = program.run(frame);
      program.finishes ??= finishesFor(program, plan);
      const finish = program.finishes[index];
      return finish === undefined ? value : finish(value);
    } catch (thrown) {
      throw toError(thrown);
    } finally {
      returnFrame(borrowed);
      if (outer !== undefined) leave(outer);
    }
  };
}

const finishesFor = (result: Result, plan: Plan): Finish[] => FINISHES.map((finishFor) => finishFor(result, plan));

export function createExpression(plan: Plan): Expression {
  const { config, analysis, bound } = plan;
  const surroundings = {
    limits: config.limits,
    clock: config.clock,
    needsLimits: plan.needsLimits,
    toError: (thrown: unknown) => toPublicError(thrown, analysis.source),
  };
  const methods = bound
    ? config.backend.methods(
        bound,
        plan.inputs,
        finishesFor({ type: bound.tree.type, givesAscii: givesAscii(bound.tree) }, plan),
        surroundings,
      )
    : FINISHES.map((_, index) => inferringMethod(plan, index, surroundings));
  return Object.freeze({
    evaluate: methods[0],
    test: methods[1] as Expression['test'],
    text: methods[2] as Expression['text'],
    toSQL: () => publicly(analysis.source, config.limits, () => toSQL(analysis, config)),
    type: plan.type?.name,
    variables: Object.freeze(analysis.names.variables),
  });
}
