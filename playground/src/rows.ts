// Reads rows from JSON Lines, from indented objects, or from an array of objects.

export type Row = { readonly line: number } & ({ readonly values: object } | { readonly error: string });

/** Where the browser shows a number's source, an integer beyond 2^53 keeps all its digits. */
const keepDigits = (_key: string, value: unknown, { source = '' } = {}) =>
  typeof value === 'number' && !Number.isSafeInteger(value) && /^-?\d+$/.test(source) ? BigInt(source) : value;

function readRow(text: string, line: number): Row {
  try {
    const values: unknown = JSON.parse(text, keepDigits);
    const isObject = typeof values === 'object' && values !== null && !Array.isArray(values);
    return isObject ? { line, values } : { line, error: 'A row must be a JSON object, such as {"a": 1}' };
  } catch (error) {
    return { line, error: `This row is not JSON: ${(error as Error).message}` };
  }
}

const PIECE = /"(?:[^"\\\n]|\\.)*"|\S|\n/g;

/** Without rows there is one that is empty, so that a constant expression has a result. */
export function readRows(text: string, most = Number.POSITIVE_INFINITY): Row[] {
  const rows: Row[] = [];
  const list = /^\s*\[\s*\{[\s\S]*\]\s*$/.test(text) ? text.replace('[', ' ').trimEnd().slice(0, -1) : text;
  let [line, depth, last] = [1, 0, ''];
  let open: { start: number; line: number } | undefined;

  function close(end: number): void {
    if (open) rows.push(readRow(list.slice(open.start, end), open.line));
    [open, depth] = [undefined, 0];
  }

  for (const { 0: piece, index } of list.matchAll(PIECE)) {
    if (piece === '\n') {
      // An object where no value can stand begins a row, so that an unclosed row spoils no other.
      if (depth <= 0 || (list[index + 1] === '{' && !':,['.includes(last))) close(index);
      line++;
    } else if (piece === ',' && depth === 0) close(index);
    else {
      last = piece;
      open ??= { start: index, line };
      depth += Number('{['.includes(piece)) - Number('}]'.includes(piece));
    }
    if (rows.length >= most) return rows;
  }
  close(list.length);
  return rows.length > 0 ? rows : [{ line: 1, values: {} }];
}
