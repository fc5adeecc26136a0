// A tree that leads from an event to the rules that may match it. Each rule lies on one path, whose steps are its
// first conditions; the rest of them are asked at the node where it lies.
import { Table } from '../algorithms/collections/table.js';
import type { Fields } from '../values/js-objects.js';
import { type Condition, type Kind, keyAs, verdictOf } from './conditions.js';
import { type Field, type Key, UNSURE } from './fields.js';

export interface Indexed {
  readonly conditions: readonly Condition[];
  /** The index keeps these. */
  node: IndexNode<this> | undefined;
  position: number;
}

/** So few rules are asked one by one more quickly than through tables, and in far less memory. */
const FEW = 4;
/** Bounds the stack. */
const DEEPEST = 8;

/** The way of one event through the index. */
export interface Search<Rule> {
  readonly values: Fields;
  /** The rules of which no condition is sure to fail. */
  readonly found: Rule[];
  /** Whether every value that was looked up had a key of the right kind. */
  isSure: boolean;
}

function mayHold(condition: Condition, search: Search<unknown>): boolean {
  const verdict = verdictOf(condition, search.values);
  if (verdict === UNSURE) search.isSure = false;
  return verdict !== false;
}

const signatureOf = ({ keys }: Condition): string => JSON.stringify(keys);

/** The steps from one node that ask the same field in the same way. */
class Fork<Rule extends Indexed> {
  readonly nodes = new Table<IndexNode<Rule>>();
  /** Most keys lead to one node, and then spare the set. */
  private readonly byKey = new Table<IndexNode<Rule> | Set<IndexNode<Rule>>>();
  /** How many prefixes there are of each length. */
  private readonly lengths: number[] = [];

  constructor(
    readonly id: string,
    private readonly field: Field,
    private readonly kind: Kind,
    readonly parent: IndexNode<Rule>,
  ) {}

  private count(key: Key, change: number): void {
    if (this.kind !== 'prefix') return;
    const { length } = key as string;
    while (this.lengths.length <= length) this.lengths.push(0);
    this.lengths[length] += change;
  }

  nodeFor(condition: Condition): IndexNode<Rule> {
    const signature = signatureOf(condition);
    const known = this.nodes.get(signature);
    if (known) return known;
    const node = this.nodes.set(signature, new IndexNode(this));
    for (const key of condition.keys) {
      const others = this.byKey.get(key);
      this.byKey.set(key, others instanceof Set ? others.add(node) : others ? new Set([others, node]) : node);
      this.count(key, 1);
    }
    return node;
  }

  drop(node: IndexNode<Rule>, condition: Condition): void {
    this.nodes.delete(signatureOf(condition));
    for (const key of condition.keys) {
      const nodes = this.byKey.get(key);
      if (nodes instanceof Set && nodes.size > 1) nodes.delete(node);
      else this.byKey.delete(key);
      this.count(key, -1);
    }
  }

  collect(search: Search<Rule>): void {
    const key = keyAs(this.kind, this.field.keyIn(search.values));
    search.isSure &&= key !== UNSURE;
    if (key === UNSURE) for (const node of this.nodes.items) node?.collect(search);
    else if (key !== null && this.kind !== 'prefix') this.follow(key, search);
    else if (typeof key === 'string') {
      for (let length = 1; length <= key.length && length < this.lengths.length; length++)
        if (this.lengths[length] > 0) this.follow(key.slice(0, length), search);
    }
  }

  private follow(key: Key, search: Search<Rule>): void {
    const nodes = this.byKey.get(key);
    if (nodes instanceof IndexNode) nodes.collect(search);
    else if (nodes) for (const node of nodes) node.collect(search);
  }
}

export class IndexNode<Rule extends Indexed> {
  private rules: Rule[] = [];
  /** Once it has them, only the rules that have no further step stay. */
  private forks: Table<Fork<Rule>> | undefined;
  private readonly depth: number;

  constructor(private readonly fork?: Fork<Rule>) {
    this.depth = fork ? fork.parent.depth + 1 : 0;
  }

  add(rule: Rule): void {
    const { forks, depth } = this;
    const condition = rule.conditions.at(depth);
    if (forks && condition && !condition.operator) {
      const { field, kind } = condition;
      const id = kind + field.id;
      (forks.get(id) ?? forks.set(id, new Fork(id, field, kind, this))).nodeFor(condition).add(rule);
      return;
    }
    rule.node = this;
    rule.position = this.rules.length;
    // The first push would reserve room for many.
    if (rule.position === 0) this.rules = [rule];
    else this.rules.push(rule);
    if (forks || this.rules.length <= FEW || depth === DEEPEST) return;
    const { rules } = this;
    this.rules = [];
    this.forks = new Table();
    for (const each of rules) this.add(each);
  }

  /** For a rule that lies at this node. */
  remove(rule: Rule): void {
    const last = this.rules.pop() as Rule;
    if (last !== rule) {
      this.rules[rule.position] = last;
      last.position = rule.position;
    }
    for (let node: IndexNode<Rule> = this; node.fork && node.rules.length === 0 && !node.forks?.size; ) {
      const { fork } = node;
      fork.drop(node, rule.conditions[node.depth - 1]);
      if (fork.nodes.size === 0) fork.parent.forks?.delete(fork.id);
      node = fork.parent;
    }
  }

  collect(search: Search<Rule>): void {
    const { rules, forks, depth } = this;
    for (let i = 0; i < rules.length; i++) {
      const { conditions } = rules[i];
      let next = depth;
      while (next < conditions.length && mayHold(conditions[next], search)) next++;
      if (next === conditions.length) search.found.push(rules[i]);
    }
    if (forks) for (const fork of forks.items) fork?.collect(search);
  }
}
