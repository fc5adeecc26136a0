#!/usr/bin/env node
import { fstatSync } from 'node:fs';
import { ExpressionError } from '../index.js';
import { type Command, readCommand } from './command.js';
import { CommandError, messageOf, UsageError } from './errors.js';
import { write } from './output.js';
import { resultPrinter } from './results.js';

function evaluateOnce(source: string, command: Command): Promise<void> {
  try {
    return write(`${resultPrinter(source, command).print()}\n`);
  } catch (error) {
    // A terminal and /dev/null are character devices; a pipe and a file are not.
    if (error instanceof ExpressionError && error.code === 'UNKNOWN_IDENTIFIER' && !fstatSync(0).isCharacterDevice())
      throw new CommandError(`${messageOf(error)}\nTo read rows from standard input, add --input -.`);
    throw error;
  }
}

/** Each mode is imported when it is used, so that a plain evaluation starts quickly. */
async function run(command: Command): Promise<void> {
  const { source, input } = command;
  if (command.help) return write((await import('./help.js')).help(source));
  if (command.version) return write(`${(await import('./help.js')).version()}\n`);
  if (input !== undefined) return (await import('./input/run.js')).runOverInput(input, command);
  if (source === undefined) return (await import('./prompt.js')).runPrompt(command);
  if (command.check) return (await import('./diagnostics.js')).runCheck(source, command);
  return evaluateOnce(source, command);
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe when it has seen enough.
  if (error.code === 'EPIPE') process.exit();
  console.error(`Cannot write the output: ${error.message}`);
  process.exit(1);
});

try {
  await run(readCommand(process.argv.slice(2)));
} catch (error) {
  if (!(error instanceof ExpressionError || error instanceof CommandError)) throw error;
  console.error(error instanceof UsageError ? `${error.message}\nSee chexpr --help.` : messageOf(error));
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
