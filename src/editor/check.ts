import { contextOf } from '../api/binding-context.js';
import { variableMatcherOf } from '../api/columns.js';
import { type Config, takesAnyName } from '../api/config.js';
import { declaredTypeOf } from '../api/declarations.js';
import { Plan } from '../api/plan.js';
import { resolveNames } from '../binder/names.js';
import { parseExpression } from '../parser/parse.js';
import { engineFault } from '../runtime/engine-limits.js';
import { attempt, Fault, type Span } from '../runtime/fault.js';
import { findAdvice } from './advice.js';
import { TolerantBinder } from './tolerant-binder.js';
import { findWarnings } from './warnings.js';

/** Only `check` with the option `advice` gives a third severity. */
export interface Diagnostic<Severity = 'error' | 'warning'> {
  readonly severity: Severity;
  readonly code: string;
  /** The cause and the likely mend, without the place. */
  readonly message: string;
  /** The cause alone. */
  readonly reason: string;
  /** The likely mend, if there is one. */
  readonly hint: string | undefined;
  readonly span: Span;
}

export interface CheckResult<Severity = 'error' | 'warning'> {
  /** `undefined` after an error, or while a variable is undeclared. */
  readonly type: string | undefined;
  readonly variables: readonly string[];
  /** In the order of their places. */
  readonly diagnostics: readonly Diagnostic<Severity>[];
}

/** An editor cannot show more, and each costs a search for a near name. */
const MOST_ERRORS = 100;

export type AnySeverity = 'error' | 'warning' | 'advice';

export function check(source: string, config: Config, advises = false): CheckResult<AnySeverity> {
  const errors: Fault[] = [];
  let warnings: Fault[] = [];
  let advice: Fault[] = [];
  let variables: readonly string[] = [];
  let type: string | undefined;

  const report = (fault: Fault) => {
    if (errors.length >= MOST_ERRORS) throw fault;
    errors.push(fault);
  };

  function examine(): void {
    const ast = parseExpression(source);
    warnings = findWarnings(ast, source, config.variables);
    const names = resolveNames(ast, source, {
      registry: config.registry,
      known: config.variables,
      match: variableMatcherOf(config),
      isOpen: takesAnyName(config),
      report,
    });
    variables = names.variables;
    if (errors.length === 0) type = attempt(() => new Plan({ source, ast, names }, config))?.type?.name;
    if (type !== undefined && !advises) return;
    const types = names.inputs.map((input) => {
      try {
        return declaredTypeOf(input, config);
      } catch (thrown) {
        if (!(thrown instanceof Fault)) throw thrown;
        report(thrown);
        return undefined;
      }
    });
    const isLenient = takesAnyName(config) && types.includes(undefined);
    const binder = new TolerantBinder(contextOf(config, isLenient), names, types);
    binder.bindWhole(ast);
    if (type === undefined) errors.push(...binder.faults.slice(0, MOST_ERRORS));
    // After an error, a type may be unknown for that reason alone.
    if (!advises || errors.length > 0) return;
    advice = findAdvice(ast, source, {
      typeOf: (node) => binder.types.get(node),
      isUndeclared(node) {
        const reference = names.references.get(node);
        return reference?.kind === 'input' && !types[reference.index];
      },
    });
  }

  try {
    examine();
  } catch (thrown) {
    const fault = thrown instanceof Fault ? thrown : engineFault(thrown);
    if (!fault) throw thrown;
    errors.push(fault);
  }

  const diagnostics = new Map<string, Diagnostic<AnySeverity>>();
  for (const [severity, faults] of [
    ['error', errors],
    ['warning', warnings],
    ['advice', advice],
  ] as const) {
    for (const {
      code,
      reason,
      details: { hint, span = { start: 0, end: source.length } },
    } of faults) {
      diagnostics.set(`${span.start}:${reason}`, {
        severity,
        code,
        message: hint ? `${reason}. ${hint}` : reason,
        reason,
        hint,
        span: { ...span },
      });
    }
  }
  return { type, variables, diagnostics: [...diagnostics.values()].sort((a, b) => a.span.start - b.span.start) };
}
