// Changes names in a source text, and nothing else.
import { type Input, type KnownNames, resolveNames } from '../binder/names.js';
import { Registry } from '../functions/framework/registry.js';
import { scan } from '../lexer/tokenize.js';
import type { Node } from '../parser/ast.js';
import { formatName } from '../parser/format.js';
import { parseExpression } from '../parser/parse.js';
import { publicly } from '../runtime/expression-error.js';
import { attempt, excerpt, Fault, type Span } from '../runtime/fault.js';
import { checkStringLength, DEFAULT_LIMITS } from '../runtime/limits.js';
import { describeJS, isRecord } from '../values/js-objects.js';
import { withSource } from './option-checks.js';

/** A place that reads a value from outside. */
interface Use {
  readonly node: Node;
  readonly input: Input;
  readonly fields: readonly string[];
}

export interface Replacement {
  readonly span: Span;
  readonly text: string;
}

export interface Renaming {
  /** The names that exist, whose fields a longer name selects. */
  readonly before: KnownNames;
  /** Absent where it makes no difference how a dotted name splits into a variable and its fields. */
  readonly after?: KnownNames;
  /** The start of an input's name that changes, and what it becomes. */
  changeOf(name: string): readonly [from: string, to: string] | undefined;
}

/** In the order of their places. No function needs to be known, so a text with an unknown one can be renamed too. */
function usesIn(source: string, known: KnownNames | undefined): Use[] {
  const report = (fault: Fault) => {
    if (fault.code === 'MULTIPLE_EXPRESSIONS_FOR_ALIAS') throw fault;
  };
  const options = { registry: new Registry([]), known, isOpen: true, report };
  const { inputs, references } = resolveNames(parseExpression(source), source, options);
  return [...references]
    .flatMap(([node, use]) => (use.kind === 'input' ? { node, input: inputs[use.index], fields: use.fields } : []))
    .sort((a, b) => a.node.span.start - b.node.span.start);
}

export const writtenName = (name: string): string =>
  name.split('.').every((part) => formatName(part) === part) ? name : formatName(name);

export function replaced(source: string, replacements: readonly Replacement[]): string {
  let [result, done] = ['', 0];
  for (const { span, text } of replacements) {
    // Quotes may have been all that kept the old name apart from a keyword.
    const [left, right] = [span.start - 1, span.end].map((at) => (/[\w$`]/.test(source[at] ?? '') ? ' ' : ''));
    result += source.slice(done, span.start) + left + text + right;
    checkStringLength(result.length);
    done = span.end;
  }
  return result + source.slice(done);
}

function replacementOf({ node, input }: Use, from: string, to: string, source: string): Replacement {
  const { start, end } = node.span;
  const newName = (name: string) => writtenName(to + name.slice(from.length));
  if (node.kind === 'call') return { span: node.span, text: newName(input.name) };
  const { tokens } = scan(source.slice(start, end));
  const spanOf = (first: number, last: number) => ({
    start: start + tokens[first].startOffset,
    end: start + tokens[last].startOffset + tokens[last].image.length,
  });
  if (node.kind !== 'identifier') return { span: spanOf(1, 1), text: to };
  // The parts after the name that changes stay as they were written.
  let [count, head] = [1, node.parts[0]];
  while (head.length < from.length) head += `.${node.parts[count++]}`;
  return { span: spanOf(0, 2 * count - 2), text: newName(head) };
}

/** The new text is read back, and refused unless each name in it is the one that was meant. */
export function renamed(source: string, { before, after, changeOf }: Renaming): string {
  const uses = usesIn(source, before);
  const changes = uses.map(({ input }) => changeOf(input.name));
  const replacements = uses.flatMap((use, i) => (changes[i] ? replacementOf(use, ...changes[i], source) : []));
  if (replacements.length === 0) return source;
  const result = replaced(source, replacements);
  const found = attempt(() => usesIn(result, after)) ?? [];
  const wrong = uses.findIndex(({ input: { name }, fields }, i) => {
    const [from, to] = changes[i] ?? [name, name];
    return found[i]?.input.name !== [to + name.slice(from.length), ...(after ? [] : fields)].join('.');
  });
  if (wrong < 0) return result;
  // In a text that no longer parses, the first change is the one to blame.
  const blamed = changes[wrong] ? wrong : changes.findIndex((change) => change);
  const [from, to] = (changes[blamed] as readonly string[]).map(excerpt);
  throw new Fault('BAD_ARGUMENTS', `${from} cannot be renamed to ${to}, which would mean something else here`, {
    span: uses[blamed].node.span,
    hint: 'Choose another name, or first rename the lambda parameter or alias that has it.',
  });
}

/** Changes the names of variables and their dotted fields, and keeps comments and layout. */
export const rename = (source: string, names: Readonly<Record<string, string>>): string =>
  withSource(source, () =>
    publicly(source, DEFAULT_LIMITS, () => {
      if (!isRecord(names)) throw new Fault('BAD_ARGUMENTS', `The names must be an object, not ${describeJS(names)}`);
      const changes = new Map(Object.entries(names));
      for (const [from, to] of changes) {
        if (typeof to !== 'string' || to === '')
          throw new Fault('BAD_ARGUMENTS', `The new name of ${excerpt(from)} must be text, not ${describeJS(to)}`);
      }
      function changeOf(name: string): [string, string] | undefined {
        for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1)) {
          const to = changes.get(name.slice(0, end));
          if (to !== undefined) return [name.slice(0, end), to];
        }
        return undefined;
      }
      // Only a known name is found in `user['age']`.
      const before = new Set([...changes.keys()].filter((name) => name.includes('.')));
      return renamed(source, { before, changeOf });
    }),
  );
