const scratch = new Float64Array(1);
const scratchWords = new Int32Array(scratch.buffer);

const FIRST_CELLS = 512;

/**
 * A map from numbers to indexes. Several times faster than a large Map, and salted, so that keys cannot be chosen to
 * collide. 0 and -0 are one key, and nan is none.
 */
export class NumberTable {
  private keys = new Float64Array(FIRST_CELLS);
  /** One more than the index; 0 in a free cell. */
  private indexes = new Int32Array(FIRST_CELLS);
  private count = 0;
  private readonly salt = (Math.random() * 2 ** 32) | 1;

  /** The index that `key` has. A new one gets `next`, and is kept unless that is -1. */
  indexFor(key: number, next: number): number {
    const at = this.cellOf(key);
    if (this.indexes[at] !== 0 || next < 0) return this.indexes[at] - 1;
    this.keys[at] = key;
    this.indexes[at] = next + 1;
    if (++this.count * 2 > this.keys.length) this.grow();
    return next;
  }

  private cellOf(key: number): number {
    const { keys, indexes, salt } = this;
    scratch[0] = key + 0;
    const high = Math.imul(scratchWords[1] ^ salt, 0x85ebca6b);
    const mixed = Math.imul(high ^ (high >>> 15) ^ scratchWords[0], salt);
    let at = Math.imul(mixed ^ (mixed >>> 16), 0xc2b2ae35) >>> (Math.clz32(keys.length) + 1);
    while (indexes[at] !== 0 && keys[at] !== key) at = (at + 1) & (keys.length - 1);
    return at;
  }

  private grow(): void {
    const { keys, indexes } = this;
    this.keys = new Float64Array(keys.length * 2);
    this.indexes = new Int32Array(keys.length * 2);
    for (let old = 0; old < keys.length; old++) {
      if (indexes[old] === 0) continue;
      const at = this.cellOf(keys[old]);
      this.keys[at] = keys[old];
      this.indexes[at] = indexes[old];
    }
  }
}
