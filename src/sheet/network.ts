// The cells of a sheet, and the links that their formulas make between them.
import { randomSourceOf } from '../api/binding-context.js';
import type { Config } from '../api/config.js';
import { readFault } from '../values/js-objects.js';
import type { Budget } from './budget.js';
import { byOrder, Cell, Link, NONE } from './cell.js';
import { Groups } from './groups.js';
import { Hints } from './hints.js';
import { placeAlone, reorder } from './order.js';
import { Shape, type ShapeContext } from './shape.js';
import { ShapeStore } from './shape-store.js';
import { type Template, templateOf } from './template.js';

export class Network {
  readonly hints = new Hints();
  /** The formulas that are too faulty to tell what they read. */
  readonly unparsed = new Set<Cell>();
  private readonly groups: Groups;
  private readonly cells = new Map<string, Cell>();
  private readonly shapeContext: ShapeContext;
  private stale: Cell[] = [];
  private ordered: readonly Cell[] | undefined;
  private madeCount = 0;

  constructor(
    config: Config,
    private readonly budget: Budget,
  ) {
    this.groups = new Groups(config, () => this.all);
    this.shapeContext = { config, random: randomSourceOf(config), store: new ShapeStore(config.limits) };
  }

  /** In the order they were made. */
  get all(): readonly Cell[] {
    this.ordered ??= [...this.cells.values()].filter((cell) => cell.exists).sort(byOrder);
    return this.ordered;
  }

  /** The record of a cell, or of a name that formulas mention. */
  find(name: string): Cell | undefined {
    return this.cells.get(name);
  }

  readonly isCell = (name: string): boolean => this.cells.get(name)?.exists === true;

  private recordOf(name: string): Cell {
    let cell = this.cells.get(name);
    if (!cell) {
      cell = new Cell(name);
      this.cells.set(name, cell);
    }
    return cell;
  }

  startEdit(): void {
    this.groups.startEdit();
    this.hints.startEdit();
    this.shapeContext.store.startEdit();
  }

  /** Gives a cell a formula, or else a value. It gets its links in `connect`. */
  set(name: string, source: string | undefined, given: unknown, order?: number): void {
    const cell = this.recordOf(name);
    cell.source = source;
    cell.given = given;
    this.markStale(cell);
    if (cell.exists) return;
    cell.order = order ?? this.madeCount++;
    this.announce(cell, true);
  }

  remove(cell: Cell): void {
    cell.source = undefined;
    cell.given = undefined;
    this.markStale(cell);
    this.announce(cell, false);
  }

  markStale(cell: Cell): void {
    if (!cell.isStale) this.stale.push(cell);
    cell.isStale = true;
  }

  private markUsersStale({ firstUser }: Cell): void {
    for (let link = firstUser; link; link = link.next) this.markStale(link.user);
  }

  /** A name that comes or goes can change what a text means. */
  private announce(cell: Cell, exists: boolean): void {
    cell.exists = exists;
    this.ordered = undefined;
    this.markUsersStale(cell);
    for (const user of this.groups.changedBy(cell)) this.markStale(user);
    for (const unknown of this.hints.outdatedBy(cell)) this.markUsersStale(unknown);
  }

  /** Brings links, ranks and cycles up to date, and gives the cells that must run. */
  connect(): Cell[] {
    const cells = this.stale;
    const roots: Cell[] = [];
    this.stale = [];
    for (const cell of cells) {
      cell.isStale = false;
      if (cell.shape || cell.source !== undefined) this.groups.rejoining(cell, () => this.relink(cell));
      if (!placeAlone(cell)) roots.push(cell);
    }
    for (const cell of cells) this.dropIfUnused(cell);
    if (roots.length > 0) reorder(roots, (cell) => cells.push(cell));
    return cells;
  }

  /** The new comes before the old goes, so that what both use is kept. */
  private relink(cell: Cell): void {
    const { source, links, shape } = cell;
    cell.links = NONE;
    cell.blanks = NONE;
    cell.shape = source === undefined ? undefined : this.link(cell, source);
    if (cell.shape && !cell.shape.isParsed) this.unparsed.add(cell);
    else if (shape) this.unparsed.delete(cell);
    for (const link of links) {
      link.remove();
      this.dropIfUnused(link.used);
    }
    shape?.release();
  }

  private dropIfUnused(cell: Cell): void {
    if (cell.exists || cell.firstUser || this.cells.get(cell.name) !== cell) return;
    this.cells.delete(cell.name);
    this.hints.forget(cell);
  }

  private compile(cell: Cell, source: string, template: Template | undefined): Shape {
    const { budget } = this;
    const shape = new Shape(source, template, this.shapeContext);
    budget.grant(source);
    try {
      shape.resolve(this.isCell, (pattern, span) => {
        const names = this.groups.join(cell, pattern, span);
        budget.hold(cell, 0, shape.memberCount + names.length);
        return names;
      });
    } catch (thrown) {
      shape.fault = budget.explained(readFault(thrown));
    }
    budget.settle(cell);
    return shape;
  }

  private link(cell: Cell, source: string): Shape {
    const template = templateOf(source, this.cells);
    let shape = template && this.shapeContext.store.find(template);
    if (!(template && shape?.suits(template, this.isCell))) shape = this.compile(cell, source, template);
    shape.userCount++;
    // A copy has no spare capacity.
    const blanks = template?.blanks.slice() ?? NONE;
    const links = shape.reads.map(
      (read) => new Link(cell, typeof read === 'string' ? this.recordOf(read) : (blanks[read] as Cell), true),
    );
    for (const [name] of shape.lookups) links.push(new Link(cell, this.recordOf(name), false));
    cell.blanks = blanks;
    cell.links = links;
    return shape;
  }
}
