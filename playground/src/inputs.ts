// Reads the options from what the user has typed.
import { inferVariables, type Options } from 'chexpr';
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

const SAMPLE_SIZE = 20;

export const inferTypes = (rows: string): Record<string, string> =>
  inferVariables(readRows(rows, SAMPLE_SIZE).flatMap((row) => ('values' in row ? [row.values] : [])));
