import type { Config } from '../api/config.js';
import type { Settled } from '../api/formulas.js';
import { knownEntries } from '../api/option-checks.js';
import { type ExpressionError, toPublicError, within } from '../runtime/expression-error.js';
import { attempt, excerpt, Fault } from '../runtime/fault.js';
import { withLimits } from '../runtime/limits.js';
import { describeJS, type Fields, isRecord, readFault } from '../values/js-objects.js';
import { Calculator } from './calculator.js';
import { byOrder, type Cell } from './cell.js';
import type { Absence } from './hints.js';
import { textsAfterRenaming } from './renaming.js';
import { Failure } from './results.js';

export interface Cells {
  readonly values?: object | undefined;
  /** A formula hides a value of the same name. */
  readonly formulas?: Readonly<Record<string, string>> | undefined;
}

/** Named cells whose results stay up to date. Each edit gives the names whose result changed. */
export interface Sheet {
  /** In the order they were made. */
  readonly names: readonly string[];
  readonly get: (name: string) => Settled;
  /** The ClickHouse type of a cell's result; `undefined` where it has none. */
  readonly typeOf: (name: string) => string | undefined;
  /** `undefined` for a value. */
  readonly formulaOf: (name: string) => string | undefined;
  /** The names that a cell's formula reads directly. */
  readonly dependenciesOf: (name: string) => string[];
  /** The cells that read a name directly. */
  readonly dependentsOf: (name: string) => string[];
  readonly setValue: (name: string, value: unknown) => string[];
  /** A mistake in the formula is the cell's error, and is not thrown. */
  readonly setFormula: (name: string, source: string) => string[];
  /** Sets many cells in one edit. */
  readonly update: (cells: Cells) => string[];
  readonly delete: (name: string) => string[];
  /** Renames a cell, and every use of it in the formulas. */
  readonly rename: (from: string, to: string) => string[];
  /** Runs again what reads the clock, random numbers, dictionaries or JavaScript functions. */
  readonly recalculate: () => string[];
}

function textOf(given: unknown, what = 'name of a cell'): string {
  if (typeof given === 'string') return given;
  throw new Fault('BAD_ARGUMENTS', `The ${what} must be a string, not ${describeJS(given)}`);
}

const sourceOf = (given: unknown, name: string): string =>
  typeof given === 'string' ? given : textOf(given, `formula ${excerpt(name)}`);

function recordOf(what: string, given: unknown = {}): Fields {
  if (isRecord(given)) return given;
  throw new Fault('BAD_ARGUMENTS', `The ${what} must be an object, not ${describeJS(given)}`);
}

/** Names and what they stand for, side by side, which spares a large sheet a pair for each. */
function columnsOf(what: string, given: unknown): [names: string[], items: unknown[]] {
  const record = recordOf(what, given);
  try {
    const names = Object.keys(record);
    return [names, names.map((name) => record[name])];
  } catch (thrown) {
    throw readFault(thrown, `The ${what}`);
  }
}

const namesOf = (cells: readonly Cell[]): string[] => [...new Set(cells)].map(({ name }) => name);

export function createSheet(cells: unknown, config: Config): Sheet {
  const calculator = new Calculator({ ...config, lazy: true });
  const { network, inference } = calculator;
  const publicly = <T>(action: () => T): T => within(undefined, '', action);
  const edit = (change: () => void) => publicly(() => calculator.edit(change));
  const reading = <T>(action: () => T): T => publicly(() => withLimits(config.limits, action));
  let listed: { readonly cells: readonly Cell[]; readonly names: readonly string[] } | undefined;

  function withHint({ code, reason, details }: Fault, absence: Absence, unknown?: Cell): Fault {
    return new Fault(code, reason, { ...details, hint: network.hints.hintFor(absence, unknown, network.all) });
  }

  const noCellFault = (name: string): Fault =>
    withHint(new Fault('UNKNOWN_IDENTIFIER', `There is no cell ${excerpt(name)}`), { name });

  function errorOf(failure: Failure): ExpressionError {
    const { name, source, absence } = failure;
    if (failure.error) return failure.error;
    const fault = absence ? withHint(failure.fault, absence, network.find(absence.name)) : failure.fault;
    failure.error = toPublicError(fault, source, { kind: 'Cell', name }) as ExpressionError;
    return failure.error;
  }

  function get(name: string): Settled {
    const { shown, held } = network.find(name) ?? {};
    if (shown instanceof Failure) return { error: errorOf(shown) };
    if (held === undefined)
      return { error: publicly(() => toPublicError(noCellFault(textOf(name)), '')) as ExpressionError };
    // Each call gets a copy of its own.
    return { value: typeof shown === 'object' ? reading(() => inference.copyOut(held, config.output)) : shown };
  }

  function setAll(given: unknown): void {
    const parts = recordOf('cells', given);
    knownEntries('', parts, { values: true, formulas: true });
    const [valueNames, values] = columnsOf('values', parts.values);
    const [formulaNames, formulas] = columnsOf('formulas', parts.formulas);
    const sources = formulas.map((source, i) => sourceOf(source, formulaNames[i]));
    for (let i = 0; i < values.length; i++) network.set(valueNames[i], undefined, values[i]);
    for (let i = 0; i < sources.length; i++) network.set(formulaNames[i], sources[i], undefined);
  }

  function renameCell(from: string, to: string): void {
    const cell = network.find(from);
    if (!cell?.exists) throw noCellFault(from);
    if (from === to) return;
    if (network.isCell(to)) throw new Fault('BAD_ARGUMENTS', `There is already a cell ${excerpt(to)}`);
    const texts = textsAfterRenaming(network, cell, to);
    const { source, given, order } = cell;
    network.remove(cell);
    network.set(to, texts.get(cell) ?? source, given, order);
    for (const [user, text] of texts) if (user !== cell) network.set(user.name, text, undefined);
  }

  edit(() => setAll(cells));
  return Object.freeze({
    get names() {
      const { all } = network;
      if (listed?.cells !== all) listed = { cells: all, names: Object.freeze(namesOf(all)) };
      return listed.names;
    },
    get,
    typeOf(name) {
      const held = network.find(name)?.held;
      return held === undefined ? held : reading(() => attempt(() => inference.typed(held).type.name));
    },
    formulaOf: (name) => network.find(name)?.source,
    dependenciesOf: (name) => namesOf(network.find(name)?.uses ?? []),
    dependentsOf: (name) => namesOf(network.find(name)?.users.sort(byOrder) ?? []),
    setValue: (name, value) => edit(() => network.set(textOf(name), undefined, value)),
    setFormula: (name, source) => edit(() => network.set(textOf(name), sourceOf(source, name), undefined)),
    update: (changes) => edit(() => setAll(changes)),
    delete: (name) =>
      edit(() => {
        const cell = network.find(textOf(name));
        if (cell?.exists) network.remove(cell);
      }),
    rename: (from, to) => edit(() => renameCell(textOf(from), textOf(to))),
    recalculate: () => publicly(() => calculator.recalculate()),
  } satisfies Sheet);
}
