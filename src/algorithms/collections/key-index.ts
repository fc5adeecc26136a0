// The sets and maps for keys that users choose. A native one turns quadratic on keys that the engine hashes alike: V8
// hashes a bigint by its low 64 bits, a long string by its length, and a number without a secret.
import { charge } from '../../runtime/limits.js';
import { NumberTable } from './number-table.js';

export type AnyKey = null | number | bigint | string | symbol;

const LONGEST_HASHED = 16_383;
/** So few keys are quick to search even if they all collide. */
const FEW = 128;
/** From so many keys on, a look-up in a Map mostly misses the cache. */
const MANY = 1000;
const MISS_COST = 50;
const BIGINT_COST = 120;
const COMPARISON_COST = 10;
const BYTES_COMPARED_PER_UNIT = 32;

const isHashedPoorly = (key: unknown): key is bigint | string =>
  typeof key === 'bigint' || (typeof key === 'string' && key.length > LONGEST_HASHED);

/** Numbers distinct keys from 0, in the order they are added. As in a Map, nan is nan and 0 is -0. */
export class KeyIndex {
  size = 0;
  private readonly plain = new Map<AnyKey, number>();
  /** Bigints and long strings, under short texts that stand for them. */
  private respelt: Map<AnyKey, number> | undefined;
  private pieces: KeyIndex | undefined;
  /** Takes all numbers over once there are more than a few keys. */
  private numbers: NumberTable | undefined;

  static of(keys: Iterable<AnyKey>): KeyIndex {
    const index = new KeyIndex();
    for (const key of keys) index.add(key);
    return index;
  }

  /** The key's number, which is the next one if it is new. */
  add(key: AnyKey): number {
    const index = this.lookUp(key, this.size);
    if (index === this.size) this.size++;
    return index;
  }

  /** -1 for a key that was not added. */
  indexOf(key: AnyKey): number {
    return this.lookUp(key, -1);
  }

  has(key: AnyKey): boolean {
    return this.lookUp(key, -1) >= 0;
  }

  /** A new key gets the number `next`, and is kept unless that is -1. */
  private lookUp(key: AnyKey, next: number): number {
    if (typeof key === 'number') {
      if (this.size > FEW && !Number.isNaN(key)) return (this.numbers ?? this.moveNumbers()).indexFor(key, next);
    } else if (isHashedPoorly(key)) {
      this.respelt ??= new Map();
      return indexIn(this.respelt, this.respell(key, next >= 0), next);
    }
    return indexIn(this.plain, key, next);
  }

  private moveNumbers(): NumberTable {
    this.numbers = new NumberTable();
    for (const [key, index] of this.plain)
      if (typeof key === 'number' && !Number.isNaN(key)) this.numbers.indexFor(key, index);
    return this.numbers;
  }

  /** A long string is spelt as the numbers of its pieces, each of which is short enough to be hashed whole. */
  private respell(key: bigint | string, mayAdd: boolean): string {
    if (typeof key === 'bigint') {
      charge(BIGINT_COST);
      return key.toString(16);
    }
    this.pieces ??= new KeyIndex();
    let spelling = '';
    for (let at = 0; at < key.length; at += LONGEST_HASHED) {
      const piece = key.slice(at, at + LONGEST_HASHED);
      spelling += ` ${mayAdd ? this.pieces.add(piece) : this.pieces.indexOf(piece)}`;
    }
    return spelling;
  }
}

function indexIn(map: Map<AnyKey, number>, key: AnyKey, next: number): number {
  if (next >= 0 && map.size > MANY) charge(MISS_COST);
  const index = map.get(key);
  if (index === undefined && next >= 0) map.set(key, next);
  return index ?? next;
}

/** A map in which the first item for a key stays. */
export class KeyMap<Item> {
  private readonly keys = new KeyIndex();
  private readonly items: Item[] = [];

  add(key: AnyKey, item: Item): void {
    if (this.keys.add(key) === this.items.length) this.items.push(item);
  }

  get(key: AnyKey): Item | undefined {
    const index = this.keys.indexOf(key);
    return index < 0 ? undefined : this.items[index];
  }
}

/** For a native Map that a caller must get. Gives a function that pays for a key's collisions with earlier keys. */
export function collisionCharger(): (key: unknown) => void {
  let counts: Map<number | bigint, number> | undefined;
  return (key) => {
    if (!isHashedPoorly(key)) return;
    const hashed = typeof key === 'string' ? key.length : BigInt.asUintN(64, key < 0n ? -key : key);
    counts ??= new Map();
    const earlier = counts.get(hashed) ?? 0;
    counts.set(hashed, earlier + 1);
    charge(earlier * (typeof key === 'string' ? key.length / BYTES_COMPARED_PER_UNIT : COMPARISON_COST));
  };
}
