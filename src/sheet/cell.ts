import type { Vertex } from '../api/dependency-graph.js';
import type { Fault, Span } from '../runtime/fault.js';
import type { Inferred } from '../values/inferred.js';

export type Runner = (cell: Cell) => Inferred;

/** What a cell needs of its formula, which other cells may share. */
export interface CompiledFormula {
  /** What is wrong with it whatever the values are. */
  readonly fault: Fault | undefined;
  /** Whether its names are known. */
  readonly isParsed: boolean;
  /** Whether it may give another result for the same inputs. */
  readonly isVolatile: boolean;
  /** How many names its matchers selected. */
  readonly memberCount: number;
  /** `undefined` until it is bound, and again once others have needed the room. */
  readonly run: Runner | undefined;
  bind(): Runner;
  /** One of its places as that in a cell's own text. */
  spanIn(cell: Cell, span: Span): Span;
  spanOfRead(index: number, cell: Cell): Span;
  /** One cell no longer uses it. */
  release(): void;
}

/** One cell's interest in another. The links to a cell form a list, so that any of them comes out in one step. */
export class Link {
  previous: Link | undefined = undefined;
  next: Link | undefined;

  /** Without `isRead`, only whether `used` exists matters, as `a.b` does to a formula that reads the field b of `a`. */
  constructor(
    readonly user: Cell,
    readonly used: Cell,
    readonly isRead: boolean,
  ) {
    this.next = used.firstUser;
    if (this.next) this.next.previous = this;
    used.firstUser = this;
  }

  remove(): void {
    if (this.previous) this.previous.next = this.next;
    else this.used.firstUser = this.next;
    if (this.next) this.next.previous = this.previous;
  }
}

export const NONE: readonly never[] = [];

/** A cell of a sheet, or a name that formulas mention and no cell has. Every field starts set, so all have one layout. */
export class Cell implements Vertex {
  exists = false;
  /** Its place among the cells. */
  order = 0;
  /** `undefined` for a value. */
  source: string | undefined = undefined;
  /** The caller's value. */
  given: unknown = undefined;
  shape: CompiledFormula | undefined = undefined;
  /** The cells and the numbers that its formula puts in that shape. */
  blanks: readonly (Cell | string)[] = NONE;
  /** First those that its shape reads, in their order. */
  links: readonly Link[] = NONE;
  firstUser: Link | undefined = undefined;
  /** Above that of every cell it reads, except in its own cycle. */
  rank = 0;
  mark = 0;
  cycle: Fault | undefined = undefined;
  /** Its result as formulas read it; `undefined` where it has none. */
  held: Inferred | undefined = undefined;
  /** Its result as the caller gets it, or a `Failure`. */
  shown: unknown = undefined;
  /** The bytes that it takes of the sheet's room. */
  size = 0;
  /** Whether it ever took work or room that other cells may have lacked. */
  isCostly = false;
  /** Whether its links must be made anew. */
  isStale = false;
  isQueued = false;
  /** Whether the edit under way has noted its earlier result. */
  isNoted = false;

  constructor(readonly name: string) {}

  get uses(): Cell[] {
    return this.links.filter((link) => link.isRead).map((link) => link.used);
  }

  get users(): Cell[] {
    const users: Cell[] = [];
    for (let link = this.firstUser; link; link = link.next) if (link.isRead) users.push(link.user);
    return users;
  }
}

export const byOrder = (a: Cell, b: Cell): number => a.order - b.order;
