// Reads the options from what the user has typed.
import { ExpressionError, evaluate, type Options } from 'chexpr';
import { readRows } from './rows.js';
import type { Sheet } from './sheet.js';

const DECLARATION = /^\s*(?:`([^`]*)`|([^\s:]+))[\s:]*(.*)/;

/** The `variables` option; `undefined` where nothing is declared. */
function readTypes(text: string): Record<string, string> | undefined {
  const entries = text.split('\n').flatMap((line) => {
    const [found, quoted, bare, type] = DECLARATION.exec(line) ?? [];
    return found ? [[quoted ?? bare, type.trim().replace(/,$/, '')]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export const optionsOf = ({ types, timezone, missing, lazy }: Omit<Sheet, 'expression'>): Options => ({
  variables: readTypes(types),
  timezone: timezone.trim() || undefined,
  missing: missing === 'null' ? 'null' : 'error',
  lazy: lazy === 'true',
});

/** The types that the fields of the first row are inferred to have. */
export function inferTypes(rows: string): Record<string, string> {
  const [row] = readRows(rows, 1);
  const entries = Object.entries('values' in row ? row.values : {}).flatMap(([name, value]) => {
    try {
      return [[name, String(evaluate('toTypeName(value)', { value }))]];
    } catch (error) {
      if (error instanceof ExpressionError) return [];
      throw error;
    }
  });
  return Object.fromEntries(entries);
}
