// `read` as a function for each path, where the engine learns the shapes that it meets. Expressions share them: the
// engine optimises only what runs often, and of a thousand rules each one seldom does.
import { BoundedCache } from '../../algorithms/caches/bounded-cache.js';
import { Typed } from '../../types/index.js';
import type { Check, Reader, read } from '../../values/reader.js';

type Read = typeof read;
type ReadMaker = (root: object, typed: typeof Typed, ...keys: readonly string[]) => Read;

const shared = new BoundedCache<string, Read>(2048);

const IS_TEXT = "(typeof raw === 'string' && raw.length <= reader.longestText)";
const IS_LIST = '(Array.isArray(raw) && raw.length <= reader.longestList)';

const PASSES: Record<Check, string> = {
  none: '',
  text: `if ${IS_TEXT} return raw;`,
  integer: 'if (Number.isInteger(raw) && raw >= reader.min && raw <= reader.max) return raw + 0;',
  float: "if (typeof raw === 'number') return raw;",
  bool: "if (typeof raw === 'boolean') return raw ? 1 : 0;",
  list: `if ${IS_LIST} return raw;`,
  inferred: `if (typeof raw === 'number' || ${IS_TEXT} || typeof raw === 'boolean' || ${IS_LIST}) return raw;`,
};

interface Wanted {
  readonly id: string;
  readonly reader: Reader;
  readonly isFromElement: boolean;
  readonly known: Read | undefined;
}

function makerOf({ reader: { keys, check }, isFromElement }: Wanted): string {
  const names = keys?.map((_, i) => `k${i}`) ?? [];
  const steps = names.map(
    (key) => `raw = typeof raw === 'object' && raw !== null && !(${key} in root) ? raw[${key}] : undefined;`,
  );
  const start = !keys ? 'undefined' : isFromElement ? 'holder instanceof Typed ? undefined : holder' : 'holder';
  return `(${['root', 'Typed', ...names]}) => (reader, holder, values) => {
    try {
      let raw = ${start}; ${steps.join(' ')} ${PASSES[check]}
      return reader.take(holder, raw, values);
    } catch (thrown) { throw reader.blame(thrown); }
  }`;
}

/** The reads of one generated function, which knows them as r0, r1 and so on. */
export class Reads {
  private readonly wanted: Wanted[] = [];
  private readonly indexes = new Map<string, number>();

  indexFor(reader: Reader, isFromElement: boolean): number {
    const id = JSON.stringify([reader.check, isFromElement, reader.keys]);
    const index = this.indexes.get(id) ?? this.wanted.push({ id, reader, isFromElement, known: shared.get(id) }) - 1;
    this.indexes.set(id, index);
    return index;
  }

  get names(): string[] {
    return this.wanted.map((_, i) => `r${i}`);
  }

  /** The source of a maker for each that no earlier expression has made. */
  get missingMakers(): string[] {
    return this.wanted.filter(({ known }) => !known).map(makerOf);
  }

  /** All of them, given what `missingMakers` came to. */
  complete(makers: readonly ReadMaker[]): Read[] {
    let next = 0;
    return this.wanted.map(
      ({ id, reader, known }) =>
        known ?? shared.set(id, makers[next++](Object.prototype, Typed, ...(reader.keys ?? []))),
    );
  }
}
