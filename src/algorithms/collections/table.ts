import { type AnyKey, KeyIndex } from './key-index.js';

/**
 * A map for keys that users choose and that come and go. A native one slows with its size where one key is deleted and
 * set again and again, because V8 searches through the deleted entries.
 */
export class Table<Item> {
  size = 0;
  /** With `undefined` for those that were deleted. */
  items: (Item | undefined)[] = [];
  private keys: AnyKey[] = [];
  private index = new KeyIndex();

  get(key: AnyKey): Item | undefined {
    const at = this.index.indexOf(key);
    return at < 0 ? undefined : this.items[at];
  }

  set(key: AnyKey, item: Item): Item {
    const at = this.index.add(key);
    if (this.items[at] === undefined) this.size++;
    this.keys[at] = key;
    this.items[at] = item;
    return item;
  }

  /** For a key that is there. */
  delete(key: AnyKey): void {
    const { keys, items } = this;
    items[this.index.indexOf(key)] = undefined;
    if (--this.size * 2 >= items.length) return;
    this.keys = keys.filter((_, at) => items[at] !== undefined);
    this.items = items.filter((item) => item !== undefined);
    this.index = KeyIndex.of(this.keys);
  }
}
