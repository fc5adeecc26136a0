import type { ExpressionError } from '../index.js';

/** A failure that is the user's to mend, so it is shown without a stack. */
export class CommandError extends Error {}

/** A mistake in the arguments. */
export class UsageError extends CommandError {}

/** Its message completes "Cannot read FILE: ". */
export class UnreadableInput extends CommandError {}

/** A mistake at a place in the input. */
export class RowError extends CommandError {
  constructor(
    readonly line: number,
    reason: string,
    readonly column?: string,
  ) {
    super(reason);
  }
}

const LONGEST_QUOTE = 60;

/** Text from the input as a message shows it: short, and with nothing that a terminal would obey. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text).replace(/\p{Cc}/gu, '?');

/** The flag that declares a variable, ready to paste into a shell. */
export function varFlag(name: string, type: string): string {
  const value = `${name}:${type}`;
  return `--var ${/^[\w.:]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`;
}

const MISSING_HINT = 'Give it a value with --var, or read it as NULL with --missing null.';

/** The library's hints name its options, which are no help on a command line. */
export function messageOf(error: ExpressionError | CommandError, missingHint = MISSING_HINT): string {
  const { message } = error;
  if (error instanceof CommandError || !error.hint) return message;
  const hint = error.hint
    .replace("Pass a value for it, or set the option missing: 'null'.", missingHint)
    .replace("the option missing: 'null'", '--missing null')
    .replace('the option lazy: true', '--lazy');
  return message.slice(0, -error.hint.length) + hint;
}
