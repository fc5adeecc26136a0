// Databases write TSV with backslash escapes where spreadsheets use quotes.

const CHARACTERS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', b: '\b', f: '\f', 0: '\0' };
const LETTERS = Object.fromEntries(Object.entries(CHARACTERS).map(([letter, char]) => [char, letter]));
const ESCAPE = /\\([tnrbf0'\\])/g;

export const hasEscape = (cell: string): boolean => cell.search(ESCAPE) >= 0;

/** No database would have written a backslash that is not part of an escape, as in `C:\Users`. */
export const hasBareBackslash = (cell: string): boolean => cell !== '\\N' && cell.replace(ESCAPE, '').includes('\\');

export const unescaped = (cell: string): string => cell.replace(ESCAPE, (_, letter) => CHARACTERS[letter] ?? letter);

export const escaped = (text: string): string => text.replace(/[\t\n\r\0\\]/g, (char) => `\\${LETTERS[char] ?? char}`);
