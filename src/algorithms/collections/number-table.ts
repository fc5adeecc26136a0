const scratch = new Float64Array(1);
const scratchWords = new Int32Array(scratch.buffer);

/**
 * A map from numbers to indexes, for a known greatest count of keys. Several times faster than a Map of that size,
 * and salted, so that keys cannot be chosen to collide. 0 and -0 are one key, and nan is none.
 */
export class NumberTable {
  private readonly keys: Float64Array;
  /** One more than the index; 0 in a free cell. */
  private readonly indexes: Int32Array;
  private readonly shift: number;
  private readonly salt = (Math.random() * 2 ** 32) | 1;

  constructor(capacity: number) {
    this.shift = Math.clz32(capacity) - 1;
    this.keys = new Float64Array(2 ** (32 - this.shift));
    this.indexes = new Int32Array(this.keys.length);
  }

  /** The index that `key` has, which is `next` if it is new. */
  indexFor(key: number, next: number): number {
    const { keys, indexes, salt } = this;
    scratch[0] = key + 0;
    const high = Math.imul(scratchWords[1] ^ salt, 0x85ebca6b);
    const mixed = Math.imul(high ^ (high >>> 15) ^ scratchWords[0], salt);
    let at = Math.imul(mixed ^ (mixed >>> 16), 0xc2b2ae35) >>> this.shift;
    while (indexes[at] !== 0 && keys[at] !== key) at = (at + 1) & (keys.length - 1);
    keys[at] = key;
    indexes[at] ||= next + 1;
    return indexes[at] - 1;
  }
}
