// Turns the arguments into a checked description of what to do.
import { isatty } from 'node:tty';
import { parseArgs } from 'node:util';
import { UsageError } from './errors.js';
import { INPUT_FLAGS, type InputOptions, oneOf, readInputOptions } from './input-options.js';
import { readVariable, type Variable } from './variables.js';

const FLAGS = {
  var: { type: 'string', multiple: true },
  input: { type: 'string' },
  filter: { type: 'boolean' },
  add: { type: 'string', multiple: true },
  raw: { type: 'boolean' },
  'skip-errors': { type: 'boolean' },
  format: { type: 'string' },
  encoding: { type: 'string' },
  delimiter: { type: 'string' },
  'header-line': { type: 'string' },
  columns: { type: 'string' },
  'decimal-mark': { type: 'string' },
  'date-order': { type: 'string' },
  missing: { type: 'string' },
  lazy: { type: 'boolean' },
  timezone: { type: 'string' },
  json: { type: 'boolean' },
  type: { type: 'boolean' },
  explain: { type: 'boolean' },
  check: { type: 'boolean' },
  help: { type: 'boolean' },
  version: { type: 'boolean' },
} as const;

const CONFLICTS = [
  ['filter', 'json'],
  ['filter', 'type'],
  ['add', 'json'],
  ['add', 'type'],
  ['check', 'input'],
  ['check', 'type'],
  ['explain', 'filter'],
  ['explain', 'add'],
  ['explain', 'type'],
  ['explain', 'check'],
] as const;

type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

export interface Command extends Omit<Flags, 'var' | 'missing' | keyof InputOptions>, InputOptions {
  readonly source: string | undefined;
  readonly variables: readonly Variable[];
  readonly missing: 'error' | 'null' | undefined;
  /** Whether the output is the input's rows, and not results. */
  readonly writesRows: boolean;
}

const isFlag = (name: string): name is keyof typeof FLAGS => Object.hasOwn(FLAGS, name);

/** `parseArgs` would take `-1 + 2` for short flags, so only `-h` and `--name` are left to it. */
function separate(args: readonly string[]): { flags: string[]; words: string[] } {
  const flags: string[] = [];
  const words: string[] = [];
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const [, name, equals] = /^--([a-z][\w-]*)(=|$)/i.exec(arg === '-h' ? '--help' : arg) ?? [];
    if (arg === '--') words.push(...rest.splice(0));
    else if (name === undefined) words.push(arg);
    else if (!isFlag(name)) throw new UsageError(`Unknown option --${name}`);
    else if (FLAGS[name].type === 'boolean') {
      if (equals) throw new UsageError(`--${name} takes no value`);
      flags.push(`--${name}`);
    } else {
      if (!equals && (rest.length === 0 || rest[0].startsWith('--'))) throw new UsageError(`--${name} needs a value`);
      if (!('multiple' in FLAGS[name]) && flags.some((flag) => flag.startsWith(`--${name}=`)))
        throw new UsageError(`--${name} is given twice`);
      flags.push(equals ? arg : `--${name}=${rest.shift()}`);
    }
  }
  return { flags, words };
}

function checkCombination(flags: Flags, words: readonly string[]): void {
  if (words.length > 1)
    throw new UsageError(`Expected one expression, but found ${words.length} arguments. Put the expression in quotes.`);
  if (flags.help || flags.version) return;
  for (const [one, other] of CONFLICTS) {
    if (flags[one] && flags[other] !== undefined) throw new UsageError(`--${one} cannot be combined with --${other}`);
  }
  const inputFlag = INPUT_FLAGS.find((flag) => flags[flag] !== undefined);
  if (inputFlag && flags.input === undefined)
    throw new UsageError(`--${inputFlag} needs --input FILE, or --input - for standard input`);
  if (flags.add && !flags.filter) {
    if (words.length === 0) return;
    throw new UsageError(`With --add, an expression of its own needs --filter. Is a quote missing around ${words[0]}?`);
  }
  const canPrompt = isatty(0) && isatty(1) && !flags.check && flags.input === undefined;
  if (words.length === 0 && !canPrompt) throw new UsageError('No expression given');
}

export function readCommand(args: readonly string[]): Command {
  const { flags, words } = separate(args);
  const { values } = parseArgs({ args: flags, options: FLAGS });
  checkCombination(values, words);
  return {
    ...values,
    ...readInputOptions(values),
    missing: oneOf('missing', values.missing, ['error', 'null']),
    source: words[0],
    variables: (values.var ?? []).map(readVariable),
    writesRows: Boolean(values.filter || values.add),
  };
}
