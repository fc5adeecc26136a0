// The new texts of the formulas that mention a cell which is renamed.
import { renamed, replaced, writtenName } from '../api/rename.js';
import { unquote } from '../lexer/literals.js';
import { scan } from '../lexer/tokenize.js';
import { QuotedName, Word } from '../lexer/tokens.js';
import { within } from '../runtime/expression-error.js';
import { current } from '../runtime/limits.js';
import type { Cell } from './cell.js';
import type { Network } from './network.js';

/** A text whose names cannot be settled has no scopes to respect, so every word that looks like the name counts. */
function renamedWords(source: string, from: string, to: string): string {
  if (source.length > current.limits.maxSourceLength) return source;
  const { tokens } = scan(source);
  const replacements = tokens.flatMap(({ tokenType, image, startOffset: start }, i) => {
    const name = tokenType === QuotedName ? unquote(image) : tokenType === Word && image;
    const isUse = name === from && tokens[i - 1]?.image !== '.' && tokens[i + 1]?.image !== '(';
    return isUse ? { span: { start, end: start + image.length }, text: writtenName(to) } : [];
  });
  return replaced(source, replacements);
}

/** It changes nothing, and throws where a formula would lose its meaning. */
export function textsAfterRenaming(network: Network, cell: Cell, to: string): Map<Cell, string> {
  const { name: from } = cell;
  const keys = () => [];
  const renaming = {
    before: { has: network.isCell, keys },
    after: { has: (name: string) => name === to || (name !== from && network.isCell(name)), keys },
    changeOf: (name: string) => (name === from ? ([from, to] as const) : undefined),
  };
  const texts = new Map<Cell, string>();
  for (const user of new Set([...cell.users, ...network.unparsed])) {
    const source = user.source as string;
    current.budget = current.limits.maxCost;
    const text = within({ kind: 'Cell', name: user.name }, source, () =>
      network.unparsed.has(user) || user.shape?.fault?.code === 'MULTIPLE_EXPRESSIONS_FOR_ALIAS'
        ? renamedWords(source, from, to)
        : renamed(source, renaming),
    );
    if (text !== source) texts.set(user, text);
  }
  return texts;
}
