import { ownCopy } from './own-copy.js';

/**
 * A map that forgets what was not used lately. It keeps two generations, so a hit costs one look-up and
 * no reordering. Capacity is counted in weights: 1 an entry unless `weigh` says otherwise.
 */
export class BoundedCache<Key, Item> {
  private young = new Map<Key, Item>();
  private old = new Map<Key, Item>();
  private youngWeight = 0;

  constructor(
    private readonly capacity: number,
    private readonly weigh: (key: Key, item: Item) => number = () => 1,
  ) {}

  get(key: Key): Item | undefined {
    const recent = this.young.get(key);
    if (recent !== undefined) return recent;
    const older = this.old.get(key);
    return older === undefined ? undefined : this.set(ownCopy(key), older);
  }

  set(key: Key, item: Item): Item {
    const weight = this.weigh(key, item);
    if (this.youngWeight + weight > this.capacity) {
      // No more than one item that is heavier than the capacity is ever held.
      this.old = weight > this.capacity && this.youngWeight > this.capacity ? new Map() : this.young;
      this.young = new Map();
      this.youngWeight = 0;
    }
    this.young.set(key, item);
    this.youngWeight += weight;
    return item;
  }

  getOrCreate(key: Key, create: (key: Key) => Item): Item {
    const kept = this.get(key);
    if (kept !== undefined) return kept;
    const ownKey = ownCopy(key);
    return this.set(ownKey, create(ownKey));
  }
}
