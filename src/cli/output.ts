/** The library gives a byte that is not UTF-8 as the lone surrogate U+DC00 + byte. */
const STRAY_BYTES = /([\udc80-\udcff]+)/u;

function toBytes(text: string): Buffer {
  const parts = text.split(STRAY_BYTES);
  // Latin-1 keeps the low byte of each unit, which is the byte that it stands for.
  return Buffer.concat(parts.map((part, i) => Buffer.from(part, i % 2 === 0 ? 'utf8' : 'latin1')));
}

export const writeError = (text: string): Promise<void> =>
  new Promise((resolve) => process.stderr.write(text, () => resolve()));

/** Settles once the text is handed on, so that a slow reader holds the command back and nothing piles up. */
export const write = (text: string): Promise<void> =>
  new Promise((resolve) => {
    // A failed write never settles: the stream's error handler ends the process.
    process.stdout.write(toBytes(text), (error) => error || resolve());
  });
