// A tree that leads from an event to the rules that may match it. Each rule lies on one path, whose steps are its
// first conditions; the rest of them are asked at the node where it lies.
import { Table } from '../algorithms/collections/table.js';
import type { Fields } from '../values/js-objects.js';
import { type Condition, type Kind, keyAs } from './conditions.js';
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

function mayHold({ field, kind, keys, table }: Condition, values: Fields): boolean {
  const key = keyAs(kind, field.keyIn(values));
  if (key === UNSURE || key === null) return key === UNSURE;
  if (kind === 'prefix') return (key as string).startsWith(keys[0] as string);
  return table ? table.has(key) : keys.includes(key);
}

const signatureOf = ({ keys }: Condition): string => JSON.stringify(keys);

/** The steps from one node that ask the same field in the same way. */
class Fork<Rule extends Indexed> {
  readonly nodes = new Table<IndexNode<Rule>>();
  private readonly byKey = new Table<Set<IndexNode<Rule>>>();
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
      (this.byKey.get(key) ?? this.byKey.set(key, new Set())).add(node);
      this.count(key, 1);
    }
    return node;
  }

  drop(node: IndexNode<Rule>, condition: Condition): void {
    this.nodes.delete(signatureOf(condition));
    for (const key of condition.keys) {
      const nodes = this.byKey.get(key);
      nodes?.delete(node);
      if (nodes?.size === 0) this.byKey.delete(key);
      this.count(key, -1);
    }
  }

  collect(values: Fields, found: Rule[]): void {
    const key = keyAs(this.kind, this.field.keyIn(values));
    if (key === UNSURE) for (const node of this.nodes.items) node?.collect(values, found);
    else if (key !== null && this.kind !== 'prefix') this.follow(key, values, found);
    else if (typeof key === 'string') {
      for (let length = 1; length <= key.length && length < this.lengths.length; length++)
        if (this.lengths[length] > 0) this.follow(key.slice(0, length), values, found);
    }
  }

  private follow(key: Key, values: Fields, found: Rule[]): void {
    const nodes = this.byKey.get(key);
    if (nodes) for (const node of nodes) node.collect(values, found);
  }
}

export class IndexNode<Rule extends Indexed> {
  private rules: Rule[] = [];
  /** Once it has them, only the rules that have no further condition stay. */
  private forks: Table<Fork<Rule>> | undefined;
  private readonly depth: number;

  constructor(private readonly fork?: Fork<Rule>) {
    this.depth = fork ? fork.parent.depth + 1 : 0;
  }

  add(rule: Rule): void {
    const { forks, depth } = this;
    const condition = rule.conditions.at(depth);
    if (forks && condition) {
      const { field, kind } = condition;
      const id = kind + field.id;
      (forks.get(id) ?? forks.set(id, new Fork(id, field, kind, this))).nodeFor(condition).add(rule);
      return;
    }
    rule.node = this;
    rule.position = this.rules.push(rule) - 1;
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

  /** Adds to `found` each rule of which no condition is sure to fail. */
  collect(values: Fields, found: Rule[]): void {
    const { rules, forks, depth } = this;
    for (let i = 0; i < rules.length; i++) {
      const { conditions } = rules[i];
      let next = depth;
      while (next < conditions.length && mayHold(conditions[next], values)) next++;
      if (next === conditions.length) found.push(rules[i]);
    }
    if (forks) for (const fork of forks.items) fork?.collect(values, found);
  }
}
