// The two syntaxes of formats, split into steps for writing or for reading.
import type { Bytes } from '../../../algorithms/text/utf8.js';
import { charge, checkArrayLength, Fault } from '../../framework/index.js';

/** A step is the text that stands for itself, or what `field` makes of a placeholder. */
export type Steps<Field> = readonly (Bytes | Field)[];

const STEP_COST = 600;

class StepList<Field> {
  readonly steps: (Bytes | Field)[] = [];

  add(step: Bytes | Field): void {
    charge(STEP_COST);
    checkArrayLength(this.steps.length + 1);
    if (step !== '') this.steps.push(step);
  }
}

const MYSQL_SHORTHANDS = new Map([
  ['F', '%Y-%m-%d'],
  ['T', '%H:%i:%S'],
  ['R', '%H:%i'],
  ['r', '%h:%i %p'],
]);
const MYSQL_LITERALS = new Map([
  ['%', '%'],
  ['n', '\n'],
  ['t', '\t'],
]);

const shown = (letter: Bytes): string => (letter < '\x80' ? letter : '…');

/** Splits a format such as `%Y-%m-%d`. `field` gives `undefined` for a letter that it does not know. */
export function mysqlSteps<Field>(format: Bytes, field: (letter: string) => Field | Bytes | undefined): Steps<Field> {
  const list = new StepList<Field>();
  const split = (text: Bytes) => {
    let at = 0;
    for (let percent = text.indexOf('%'); percent >= 0; percent = text.indexOf('%', at)) {
      list.add(text.slice(at, percent));
      const letter = text.charAt(percent + 1);
      const shorthand = MYSQL_SHORTHANDS.get(letter);
      if (shorthand) split(shorthand);
      else list.add(MYSQL_LITERALS.get(letter) ?? field(letter) ?? unknownMysqlField(letter));
      at = percent + 2;
    }
    list.add(text.slice(at));
  };
  split(format);
  return list.steps;
}

function unknownMysqlField(letter: string): never {
  if (/[QUvxX]/.test(letter)) throw new Fault('NOT_IMPLEMENTED', `%${letter} is not supported in the format`);
  throw new Fault('BAD_ARGUMENTS', letter ? `%${shown(letter)} means nothing in a format` : 'the format ends with %', {
    hint: 'Write %% for a percent sign.',
  });
}

/** The end of the quoted text that starts at `start`. Two quotes inside it stand for one. */
function closingQuote(format: Bytes, start: number): number {
  let end = format.indexOf("'", start + 1);
  for (; end >= 0 && format[end + 1] === "'"; end = format.indexOf("'", end + 2)) charge(STEP_COST);
  if (end < 0) throw new Fault('BAD_ARGUMENTS', 'a quote in the format is not closed');
  return end;
}

/** Splits a format such as `yyyy-MM-dd`. `field` gets a letter and how often it stands in a row. */
export function jodaSteps<Field>(
  format: Bytes,
  field: (letter: string, count: number) => Field | Bytes | undefined,
): Steps<Field> {
  const list = new StepList<Field>();
  for (let at = 0, end = 0; at < format.length; at = end) {
    const letter = format[at];
    if (format.startsWith("''", at)) {
      end = at + 2;
      list.add(letter);
    } else if (letter === "'") {
      end = closingQuote(format, at) + 1;
      list.add(format.slice(at + 1, end - 1).replaceAll("''", "'"));
    } else {
      while (format[end] === letter) end++;
      const step = /[A-Za-z]/.test(letter) ? field(letter, end - at) : format.slice(at, end);
      if (step === undefined) {
        throw new Fault('NOT_IMPLEMENTED', `the letter ${letter} is not supported in the format`, {
          hint: 'Put text that stands for itself in single quotes.',
        });
      }
      list.add(step);
    }
  }
  return list.steps;
}
