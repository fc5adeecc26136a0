// A second walk over the typed tree, which writes JavaScript for it.
import type { Fold, FoldingKernel, Operator } from '../../functions/framework/call.js';
import { blame, type Site } from '../../runtime/fault.js';
import { charge, chargeText, chargeValue } from '../../runtime/limits.js';
import { TextType } from '../../types/index.js';
import { FALSE, TRUE } from '../../values/inferred.js';
import type { Reader } from '../../values/reader.js';
import { dryRun, skipCheckerOf } from '../dry-run.js';
import {
  isArithmetic,
  LAMBDA_CALL_COST,
  type Program,
  type Scope,
  type Step,
  type Tree,
  type TreeOf,
} from '../tree.js';
import { answer, settled } from '../walker-calls.js';
import { emitFormula } from './formula.js';
import { readCode } from './reads.js';
import { type Body, Source } from './source.js';

const FEW_SLOTS = 8;

/** A slot is a variable of the innermost function that its scope allows, which an engine can keep in a register. */
class Generator extends Source {
  private readonly homes = new Map<Scope, Body>();

  constructor(private readonly program: Program) {
    super();
  }

  private get slots(): string[] {
    return Array.from({ length: this.program.slotCount }, (_, slot) => `s${slot}`);
  }

  /** Emits the statements that compute a node, and gives the name that then holds its value. */
  private value(node: Tree): string {
    switch (node.kind) {
      case 'constant':
        return this.bind(node.value);
      case 'slot':
        return `s${node.slot}`;
      case 'call':
        return this.call(node);
      case 'list': {
        const items = node.args.map((arg) => this.value(arg));
        return this.temporary(`${nullGuard(node, items)}[${items}]`);
      }
      case 'read':
        return this.keptRead(node);
      case 'dispatch':
        return this.dispatch(node);
      case 'dry':
        return this.temporary(`${this.bind(dryRun)}(${this.bind(node.inner)}, ${node.isTolerant}, ${this.state()})`);
      case 'and':
      case 'or':
        return this.connective(node);
      case 'choose':
        return this.choice(node);
      case 'shared':
        return this.shared(node);
      case 'lambda':
        return this.lambda(node);
    }
  }

  /** The arguments by which a dry run sees what has been evaluated so far. */
  private state(): string {
    // A function that sees the slots keeps them out of registers.
    if (this.program.slotCount <= FEW_SLOTS) return `values, [${this.slots}]`;
    if (!this.body.functions.has('frame')) {
      this.body.functions.set(
        'frame',
        this.codeOf(() => this.emit(`function frame() { return [${this.slots}]; }`)),
      );
    }
    return 'values, frame()';
  }

  private catchFor(site: Site): string {
    return `catch (thrown) { throw ${this.bind(blame)}(thrown, ${this.bind(site)}); }`;
  }

  private read(reader: Reader, holder: string): string {
    const result = this.temporary('undefined');
    this.emit(readCode(reader, holder, result, this.bind));
    return result;
  }

  private keptRead({ reader, holder, slot }: TreeOf<'read'>): string {
    const from = holder < 0 ? 'values' : `s${holder}`;
    if (slot < 0) return this.read(reader, from);
    this.emit(`if (s${slot} === undefined) {`);
    this.emit(`s${slot} = ${this.read(reader, from)}; }`);
    return `s${slot}`;
  }

  private call(node: TreeOf<'call'>): string {
    const { operator, args, run, rates, site } = node;
    if (operator) {
      const [a, b] = args.map((arg) => this.value(arg));
      if (isArithmetic(operator)) return this.temporary(`${a} ${operator} ${b}`);
      const nullables = [a, b].filter((_, i) => args[i].type.defaultValue === null);
      return this.temporary(`${nullGuard({ skipsNull: true }, nullables)}${comparisonCode(operator, a, b)} ? 1 : 0`);
    }
    const result = this.temporary();
    this.emit('try {');
    const fold = foldOf(run, args);
    if (fold && !node.skipsNull && rates.every((rate) => rate === 0)) {
      this.fold(fold, args[0] as TreeOf<'lambda'>, this.value(args[1]), result);
      this.emit(`} ${this.catchFor(site)}`);
      return result;
    }
    const names = args.map((arg) => this.value(arg));
    this.emit(`if (${nullGuard(node, names)}true) {`);
    for (const [i, name] of names.entries()) this.emit(this.paying(name, rates[i], args[i]));
    this.emit(`${result} = ${this.bind(run)}(${names}); ${this.paying(result, rates[args.length], node)} }`);
    this.emit(`} ${this.catchFor(site)}`);
    return result;
  }

  private paying(name: string, rate: number, { kind, type }: Tree): string {
    const isText = type instanceof TextType && kind !== 'list' && kind !== 'lambda';
    return rate > 0 ? `${this.bind(isText ? chargeText : chargeValue)}(${name}, ${this.bind(rate)});` : '';
  }

  private dispatch(node: TreeOf<'dispatch'>): string {
    const { run, quick, comparison, formula, truthOf } = node.dispatch;
    const { args, site } = node;
    const fold = foldOf(quick, args);
    const names = args.map((arg, i) => (fold && i < args.length - 1 ? 'null' : this.value(arg)));
    if (comparison) {
      // The shorter a function is, the sooner an engine optimises it.
      const { kind, operator, constant } = comparison;
      const test = comparisonCode(operator, names[0], this.bind(constant));
      const outcomes = truthOf ? '1 : 0' : `${this.bind(TRUE)} : ${this.bind(FALSE)}`;
      const other = `${this.bind(answer)}(${this.bind(node)}, ${names})`;
      return this.temporary(`typeof ${names[0]} === '${kind}' ? (${test} ? ${outcomes}) : ${other}`);
    }
    const result = this.temporary('undefined');
    this.emit('try {');
    if (formula) emitFormula(this, formula, names, result);
    else if (fold) this.fold(fold, args[0] as TreeOf<'lambda'>, names[names.length - 1], result);
    else if (quick) this.emit(`${result} = ${this.bind(quick)}(${names});`);
    this.emit(`if (${result} === undefined) {`);
    if (fold && args.length > 2) names[1] = this.value(args[1]);
    this.emit(`${result} = ${this.bind(run)}([${names}]); } } ${this.catchFor(site)}`);
    return truthOf ? this.temporary(`${this.bind(settled)}(${result}, ${this.bind(truthOf)})`) : result;
  }

  /** What the fold's own kernel does, with the body of the lambda in the loop. */
  private fold(fold: Fold, lambda: TreeOf<'lambda'>, list: string, result: string): void {
    const [elementsOf, start, next, conclude] = [fold.elementsOf, fold.start, fold.next, fold.conclude].map(this.bind);
    const elements = this.temporary(`${elementsOf}(${list})`);
    this.emit(`if (${elements} !== undefined) {`);
    const state = this.temporary(`${start}(${elements})`);
    const i = this.temporary('0');
    const goesOn = fold.last === undefined ? '' : `&& ${state} !== ${this.bind(fold.last)}`;
    this.emit(`for (; ${i} < ${elements}.length ${goesOn}; ${i}++) { var s${lambda.slots[0]} = ${elements}[${i}];`);
    this.emit(`${state} = ${next}(${state}, ${this.bodyOf(lambda)}, s${lambda.slots[0]}); }`);
    this.emit(`${result} = ${conclude}(${state}, ${elements}, ${list}); }`);
  }

  /** The statement for where the condition at some index settles the outcome. */
  private skipping(node: TreeOf<'and' | 'or' | 'choose'>): (index: number) => string {
    const checker = node.checksSkipped && this.bind(skipCheckerOf(node));
    return (index) => (checker ? `${checker}(${index}, ${this.state()});` : '');
  }

  private connective(node: TreeOf<'and' | 'or' | 'choose'>): string {
    // The truth value that ends the search.
    const decisive = node.kind === 'and' ? 0 : 1;
    const skipping = this.skipping(node);
    const result = this.temporary(`${1 - decisive}`);
    this.emit(`${result}: {`);
    for (const [i, arg] of node.args.entries()) {
      const name = this.value(arg);
      if (arg.type.defaultValue === null) this.emit(`if (${name} === null) ${result} = null; else`);
      const end = `${skipping(i)} ${result} = ${decisive}; break ${result};`;
      this.emit(`if (${name} ${decisive ? '!==' : '==='} 0) { ${end} }`);
    }
    this.emit('}');
    return result;
  }

  private choice(node: TreeOf<'and' | 'or' | 'choose'>): string {
    const { args } = node;
    const skipping = this.skipping(node);
    const result = this.temporary();
    this.emit(`${result}: {`);
    for (let i = 0; i < args.length - 1; i += 2) {
      const condition = this.value(args[i]);
      this.emit(`if (${condition} !== 0 && ${condition} !== null) { ${skipping(i)}`);
      this.emit(`${result} = ${this.value(args[i + 1])}; break ${result}; }`);
    }
    this.emit(`${result} = ${this.value(args[args.length - 1])}; }`);
    return result;
  }

  /** Its code is written once, as a function, however many places need it. */
  private shared({ slot, inner, scopes }: TreeOf<'shared'>): string {
    const { functions } = this.homes.get(scopes[scopes.length - 1]) ?? this.root;
    if (!functions.has(`f${slot}`)) {
      const code = this.codeOf(() => this.emit(`s${slot} = ${this.value(inner)};`));
      functions.set(`f${slot}`, `function f${slot}() { ${this.charging(inner.weight)} ${code} }`);
    }
    this.emit(`if (s${slot} === undefined) f${slot}();`);
    return `s${slot}`;
  }

  private charging(cost: number): string {
    return `${this.bind(charge)}(${this.bind(cost)});`;
  }

  /** One call of a lambda, whose parameters are set. */
  private bodyOf({ scope, body }: TreeOf<'lambda'>): string {
    this.homes.set(scope, this.body);
    this.emit(this.charging(body.weight + LAMBDA_CALL_COST));
    for (const slot of scope.sharedSlots) this.emit(`var s${slot} = undefined;`);
    return this.value(body);
  }

  private lambda(node: TreeOf<'lambda'>): string {
    const code = this.codeOf(() => this.emit(`return ${this.bodyOf(node)};`));
    const result = this.temporary();
    this.body.lines.push(`${result} = (${node.slots.map((slot) => `s${slot}`)}) => {\n${code}\n};`);
    return result;
  }

  generate(): Step {
    const { tree, inputs, slotCount, givenCount = 0 } = this.program;
    return this.compile(() => {
      if (slotCount > 0) this.emit(`var ${this.slots};`);
      for (let slot = 0; slot < givenCount; slot++) this.emit(`s${slot} = given[${slot}];`);
      for (const { reader, slot } of inputs) this.emit(`s${slot} = ${this.read(reader, 'values')};`);
      this.emit(`return ${this.value(tree)};`);
    });
  }
}

const foldOf = (kernel: unknown, [first]: readonly Tree[]): Fold | undefined =>
  first?.kind === 'lambda' && first.slots.length === 1 ? (kernel as FoldingKernel | undefined)?.fold : undefined;

const comparisonCode = (operator: Operator, a: string, b: string): string =>
  operator === 'in' || operator === 'notIn'
    ? `${operator === 'in' ? '' : '!'}${b}.includes(${a})`
    : `${a} ${operator} ${b}`;

const nullGuard = ({ skipsNull }: { skipsNull: boolean }, names: readonly string[]): string =>
  skipsNull && names.length > 0 ? `${names.map((name) => `${name} === null`).join(' || ')} ? null : ` : '';

export const generate = (program: Program): Step => new Generator(program).generate();
