// A second walk over the typed tree. The source it writes is made of fixed fragments and generated names only:
// every name, constant and kernel goes in as a bound value.

import type { Operator } from '../../functions/framework/call.js';
import { blame, type Site } from '../../runtime/fault.js';
import { charge, chargeValue } from '../../runtime/limits.js';
import type { Reader } from '../../values/reader.js';
import type { Evaluator } from '../backend.js';
import { dryRun, skipCheckerOf } from '../dry-run.js';
import { type Formula, wholeResult } from '../formula.js';
import { isArithmetic, LAMBDA_CALL_COST, type Program, type Tree, type TreeOf } from '../tree.js';
import { answerOf } from '../walker-calls.js';
import { Reads } from './reads.js';

/** Engines share what they learnt between functions with the same source, so each gets a serial number. */
let serial = 0;

/** Engines do not optimise a longer function, and take longer to compile it than the limits allow for. */
const MOST_LINES = 10_000;

class Generator {
  private readonly bound: unknown[] = [];
  private readonly functionNames = new Map<unknown, string>();
  private readonly sharedFunctions = new Map<number, string>();
  private readonly reads = new Reads();
  private needsFrame = false;
  private temporaryCount = 0;
  private lineCount = 0;
  private lines: string[] = [];

  constructor(private readonly program: Program) {}

  /** The name under which the generated code sees `value`. */
  readonly bind = (value: unknown): string => {
    const name = this.functionNames.get(value) ?? `b${this.bound.push(value) - 1}`;
    if (typeof value === 'function') this.functionNames.set(value, name);
    return name;
  };

  private emit(line: string): void {
    if (++this.lineCount > MOST_LINES) throw new RangeError('Too much code to generate');
    this.lines.push(line);
  }

  private temporary(initial = 'null'): string {
    const name = `t${this.temporaryCount++}`;
    this.emit(`let ${name} = ${initial};`);
    return name;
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
    this.needsFrame = true;
    return 'values, frame()';
  }

  private catchFor(site: Site): string {
    return `catch (thrown) { throw ${this.bind(blame)}(thrown, ${this.bind(site)}); }`;
  }

  private read(reader: Reader, holder: string): string {
    const read = this.reads.indexFor(reader, holder !== 'values');
    return this.temporary(`r${read}(${this.bind(reader)}, ${holder}, values)`);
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
    const names = args.map((arg) => this.value(arg));
    const pay = (name: string, rate: number) =>
      rate > 0 ? `${this.bind(chargeValue)}(${name}, ${this.bind(rate)});` : '';
    this.emit(`if (${nullGuard(node, names)}true) {`);
    for (const [i, name] of names.entries()) this.emit(pay(name, rates[i]));
    this.emit(`${result} = ${this.bind(run)}(${names}); ${pay(result, rates[args.length])} }`);
    this.emit(`} ${this.catchFor(site)}`);
    return result;
  }

  private dispatch(node: TreeOf<'dispatch'>): string {
    const { run, quick, comparison, formula } = node.dispatch;
    const { args, site } = node;
    const names = args.map((arg) => this.value(arg));
    if (comparison) {
      // The shorter a function is, the sooner an engine optimises it.
      const { kind, operator, constant, ifTrue, ifFalse } = comparison;
      const test = comparisonCode(operator, names[0], this.bind(constant));
      const [yes, no] = [ifTrue, ifFalse].map((outcome) =>
        typeof outcome === 'number' ? outcome : this.bind(outcome),
      );
      return this.temporary(
        `typeof ${names[0]} === '${kind}' ? (${test} ? ${yes} : ${no}) : ${this.bind(answerOf(node))}(${names})`,
      );
    }
    const result = this.temporary('undefined');
    if (formula) {
      this.formula(formula, names, result);
      this.emit(`if (${result} === undefined)`);
    }
    const tryQuick = quick && !formula ? `if ((${result} = ${this.bind(quick)}(${names})) === undefined)` : '';
    this.emit(`try { ${tryQuick} ${result} = ${this.bind(run)}([${names}]); } ${this.catchFor(site)}`);
    return result;
  }

  /** What `Formula` computes for plain numbers. */
  private formula({ instructions, isFloat }: Formula, operands: readonly string[], result: string): void {
    this.emit(`if (${operands.map((name) => `typeof ${name} === 'number'`).join(' && ')}) {`);
    const stack: string[] = [];
    const steps: string[] = [];
    let next = 0;
    for (const step of instructions) {
      if (step.kind === 'operand') stack.push(operands[next++]);
      else if (step.kind === 'constant') stack.push(this.bind(step.typed.value));
      else {
        steps.push(this.temporary(stack.splice(-2).join(` ${step.kind} `)));
        stack.push(steps[steps.length - 1]);
      }
    }
    const [x] = stack;
    const areExact = steps.map((name) => `Math.abs(${name}) <= ${Number.MAX_SAFE_INTEGER}`).join(' && ');
    const areWhole = isFloat ? 'false' : operands.map((name) => `Number.isSafeInteger(${name})`).join(' && ');
    const whole = `${this.bind(wholeResult)}(${x}, !(${areWhole}))`;
    this.emit(`if (${areExact}) ${result} = Math.floor(${x}) !== ${x} ? ${x} : ${whole}; }`);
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
  private shared({ slot, inner }: TreeOf<'shared'>): string {
    if (!this.sharedFunctions.has(slot)) {
      const outer = this.lines;
      this.lines = [`function f${slot}() { ${this.bind(charge)}(${this.bind(inner.weight)});`];
      this.emit(`s${slot} = ${this.value(inner)}; }`);
      this.sharedFunctions.set(slot, this.lines.join('\n'));
      this.lines = outer;
    }
    this.emit(`if (s${slot} === undefined) f${slot}();`);
    return `s${slot}`;
  }

  private lambda({ slots, scope, body }: TreeOf<'lambda'>): string {
    const result = this.temporary();
    this.emit(`${result} = (${slots.map((slot) => `p${slot}`)}) => {`);
    this.emit(`${this.bind(charge)}(${this.bind(body.weight + LAMBDA_CALL_COST)});`);
    for (const slot of slots) this.emit(`s${slot} = p${slot};`);
    for (const slot of scope.sharedSlots) this.emit(`s${slot} = undefined;`);
    this.emit(`return ${this.value(body)}; };`);
    return result;
  }

  generate(): Evaluator {
    const { tree, inputs, slotCount } = this.program;
    for (const [slot, reader] of inputs.entries()) this.emit(`s${slot} = ${this.read(reader, 'values')};`);
    const result = this.value(tree);
    const slots = Array.from({ length: slotCount }, (_, slot) => `s${slot}`);
    const body = [
      slotCount > 0 ? `var ${slots};` : '',
      this.needsFrame ? `const frame = () => [${slots}];` : '',
      ...this.sharedFunctions.values(),
      ...this.lines,
      `return ${result};`,
    ].join('\n');
    // Parameters need no check that they are initialised. The parentheses have the function parsed now, where a
    // failure can still fall back.
    const parameters = [...this.bound.map((_, i) => `b${i}`), ...this.reads.names];
    const maker = `(${parameters}) => (function (values) {\n${body}\n})`;
    const source = `'use strict'; // ${serial++}\nreturn [${[maker, ...this.reads.missingMakers]}];`;
    const [make, ...readMakers] = new Function(source)();
    return make(...this.bound, ...this.reads.complete(readMakers));
  }
}

const comparisonCode = (operator: Operator, a: string, b: string): string =>
  operator === 'in' || operator === 'notIn'
    ? `${operator === 'in' ? '' : '!'}${b}.includes(${a})`
    : `${a} ${operator} ${b}`;

const nullGuard = ({ skipsNull }: { skipsNull: boolean }, names: readonly string[]): string =>
  skipsNull && names.length > 0 ? `${names.map((name) => `${name} === null`).join(' || ')} ? null : ` : '';

export const generate = (program: Program): Evaluator => new Generator(program).generate();
