// The interactive prompt.
import { type CompleterResult, createInterface } from 'node:readline';
import { complete, ExpressionError } from '../index.js';
import type { Command } from './command.js';
import { CommandError, messageOf } from './errors.js';
import { lookUp, version } from './help.js';
import { HISTORY_SIZE, loadHistory, remember } from './history.js';
import { write } from './output.js';
import { resultPrinter } from './results.js';
import { readVariable } from './variables.js';

const PROMPT_HELP = `Type an expression. Tab completes names; the arrow keys recall earlier lines.
  .var name=value    set a variable; also name:Type=value
  .type EXPRESSION   print the type of the result
  .help WORD         describe a function, or search the functions
  .exit              leave, as Ctrl+D does
`;
const DIRECTIVES = ['.var', '.type', '.help', '.exit'];

/** A trial run shows a bad type or zone at once, before it can spoil every later line. */
function checked(command: Command): Command {
  resultPrinter('NULL', command);
  return command;
}

function completions(line: string, command: Command): CompleterResult {
  if (/^\.[a-z]*$/.test(line)) return [DIRECTIVES.filter((name) => name.startsWith(line)), line];
  const source = line.replace(/^\.[a-z]+\s+/, '');
  // Only declared variables are offered, and which type they have does not matter for that.
  const variables = Object.fromEntries(command.variables.map(({ name, type }) => [name, type ?? 'String']));
  const { span, items } = complete(source, source.length, { variables });
  const typed = source.slice(span.start);
  const labels = [...new Set(items.map(({ label }) => label))];
  // Matches in another letter case would leave readline no common start to complete to.
  const sameCase = labels.filter((label) => label.startsWith(typed));
  return [sameCase.length > 0 ? sameCase : labels, typed];
}

export async function runPrompt(initial: Command): Promise<void> {
  let command = checked(initial);

  function answer(line: string): string {
    const [, directive, rest] = /^(\.[a-z]+)\s*(.*)$/s.exec(line) ?? [];
    switch (directive) {
      case undefined:
        return `${resultPrinter(line, command).print()}\n`;
      case '.type':
        return `${resultPrinter(rest, { ...command, type: true }).print()}\n`;
      case '.help':
        return rest === '' ? PROMPT_HELP : lookUp(rest);
      case '.var': {
        const variable = readVariable(rest.replace(/^([^=]*)=\s+/, '$1='));
        const others = command.variables.filter(({ name }) => name !== variable.name);
        command = checked({ ...command, variables: [...others, variable] });
        return '';
      }
      default:
        throw new CommandError(`Unknown command ${directive}. Type .help for the list.`);
    }
  }

  await write(`chexpr ${version()}. Type .help for help, .exit to leave.\n`);
  const lines = createInterface({
    input: process.stdin,
    output: process.stdout,
    prompt: 'chexpr> ',
    history: loadHistory(),
    historySize: HISTORY_SIZE,
    completer: (line: string) => completions(line, command),
  });
  lines.on('SIGINT', () => {
    if (lines.line === '') return lines.close();
    lines.write(null, { ctrl: true, name: 'e' });
    lines.write(null, { ctrl: true, name: 'u' });
  });
  // Lines that came with the Ctrl+D are still answered, but Node 24 refuses to prompt once it is closed.
  let isClosed = false;
  lines.once('close', () => {
    isClosed = true;
  });
  lines.prompt();
  for await (const typed of lines) {
    const line = typed.trim();
    if (line === '.exit') return lines.close();
    if (line !== '') {
      remember(line);
      try {
        await write(answer(line));
      } catch (error) {
        if (!(error instanceof ExpressionError || error instanceof CommandError)) throw error;
        console.error(messageOf(error, 'Give it a value with .var name=value.'));
      }
    }
    if (!isClosed) lines.prompt();
  }
  await write('\n');
}
