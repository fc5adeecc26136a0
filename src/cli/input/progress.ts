// One line on standard error that tells how far a long run has come.
import { statSync } from 'node:fs';

const [FIRST_DELAY, INTERVAL] = [1000, 200];
const CLEAR_LINE = '\r\x1b[K';

export class Progress {
  rows = 0;
  private bytes = 0;
  private isShown = false;
  private dueAt = process.stderr.isTTY ? performance.now() + FIRST_DELAY : Number.POSITIVE_INFINITY;

  constructor(private readonly file: string) {}

  async *counting(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      this.bytes += chunk.length;
      yield chunk;
    }
  }

  update(): void {
    if (performance.now() < this.dueAt) return;
    const size = this.file === '-' ? 0 : statSync(this.file, { throwIfNoEntry: false })?.size;
    const share = size ? `, ${Math.floor((100 * this.bytes) / size)}%` : '';
    process.stderr.write(`${CLEAR_LINE}${this.rows.toLocaleString('en-US')} rows${share}`);
    this.isShown = true;
    this.dueAt = performance.now() + INTERVAL;
  }

  /** Before anything else goes to the terminal. */
  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}
