import { createRequire } from 'node:module';
import { check, compile, type FunctionInfo, listFunctions } from '../index.js';
import { CommandError } from './errors.js';

const USAGE = `Evaluates ClickHouse SQL expressions.

Usage:
  chexpr EXPRESSION [options]   print the result
  chexpr --input FILE --add name=EXPRESSION [options]
                                print the rows with a new column
  chexpr [options]              start a prompt, on a terminal
  chexpr --help WORD            describe a function, or search the functions

Options:
  --var name=value        set a variable; the value is JSON, or else a string
  --var name:Type=value   set a variable of a ClickHouse type
  --var name:Type         declare the type of an input field or column
  --missing error|null    what an absent variable or field is (default: error)
  --lazy                  check a value only if evaluation reaches it
  --timezone ZONE         the zone of times that carry none (default: UTC)
  --json                  print results as JSON
  --type                  print the type of the result
  --explain               print what came of each part of the expression
  --check                 report mistakes without evaluating
  --version               print the version
  -h, --help              print this text

Rows:
  --input FILE            evaluate for each row of CSV, TSV or JSON, plain or gzipped; - is standard input
  --filter                print the rows for which the expression is true, unchanged
  --add name=EXPRESSION   print the rows with this column added; may be repeated
  --raw                   put no apostrophe before added text that a spreadsheet would run
  --skip-errors           report each bad row and go on

Where the input is not recognised, or is ambiguous:
  --format FORMAT         json, csv, tsv, or tsv-escaped as databases write it
  --encoding NAME         such as windows-1252 or shift_jis
  --delimiter CHAR        one character, or tab
  --header-line N         the line of the column names; 0 for none
  --columns a,b,c         names for the columns, in place of the header's
  --decimal-mark .|,      how to read 1,250 and to write added numbers
  --date-order ORDER      how to read 03/04/2024: dmy, mdy or ymd

Examples:
  chexpr "leftPad('abc', 7, '*')"
  chexpr 'price * qty' --var 'price:Decimal(9, 2)=19.99' --var qty=3
  chexpr "status >= 500 AND path LIKE '/api/%'" --input log.jsonl --filter
  chexpr --input orders.csv --add 'total=round(price * qty, 2)'

Exit status: 0 for success, 1 for an error in the expression or the input, 2 for wrong usage.
`;

export const version = (): string => createRequire(import.meta.url)('chexpr/package.json').version;

function reference({ signature, summary, aliases, family, example }: FunctionInfo): string {
  const lines = [signature, '', summary, '', `Family:  ${family}`];
  if (aliases.length > 0) lines.push(`Aliases: ${aliases.join(', ')}`);
  lines.push(`Example: ${example}`, `Result:  ${compile(example).text() ?? 'NULL'}`);
  return `${lines.join('\n')}\n`;
}

/** The reference of the function of that name, or else a list of those that mention the word. */
export function lookUp(word: string): string {
  const functions = listFunctions();
  const lowered = word.toLowerCase();
  const namesOf = ({ name, aliases }: FunctionInfo) => [name, ...aliases];
  const named =
    functions.find((info) => namesOf(info).includes(word)) ??
    functions.find((info) => namesOf(info).some((name) => name.toLowerCase() === lowered));
  if (named) return reference(named);
  const found = functions.filter((info) =>
    [...namesOf(info), info.family, info.summary].some((text) => text.toLowerCase().includes(lowered)),
  );
  if (found.length > 0) return found.map(({ name, summary }) => `${name.padEnd(30)}  ${summary}\n`).join('');
  // The library's own message suggests a near name.
  const unknown = check(`${word}()`).diagnostics.find(({ code }) => code === 'UNKNOWN_FUNCTION');
  throw new CommandError(unknown?.message ?? `No function mentions ${word}`);
}

export const help = (word: string | undefined): string => (word === undefined ? USAGE : lookUp(word));
