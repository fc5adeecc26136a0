// A second walk over the typed tree. The source it writes is made of fixed fragments and generated names only:
// every name, constant and kernel goes in as a bound value.
import { isAscii } from '../../algorithms/text/utf8.js';
import type { BoundExpression } from '../../binder/binder.js';
import { blame } from '../../runtime/fault.js';
import { charge, chargeValue, enter, leave } from '../../runtime/limits.js';
import { NO_FIELDS } from '../../values/field-access.js';
import type { QuickInput } from '../../values/quick-inputs.js';
import { checkedValues, NO_VALUES } from '../../values/read-input.js';
import type { Finish, Method, Surroundings } from '../backend.js';
import { isArithmetic, type Tree, type TreeOf } from '../tree.js';
import { LAMBDA_CALL_COST, type Step } from '../walker.js';

/** Engines share what they learnt between functions with the same source, so each gets a serial number. */
let serial = 0;

/** Engines do not optimise a longer function, and take longer to compile it than the limits allow for. */
const MOST_LINES = 10_000;

class Generator {
  private readonly bound: unknown[] = [];
  private readonly functionNames = new Map<unknown, string>();
  private readonly sharedFunctions = new Map<number, string>();
  private temporaryCount = 0;
  private lineCount = 0;
  private lines: string[] = [];

  /** The name under which the generated code sees `value`. */
  bind(value: unknown): string {
    const name = this.functionNames.get(value) ?? `b${this.bound.push(value) - 1}`;
    if (typeof value === 'function') this.functionNames.set(value, name);
    return name;
  }

  emit(line: string): void {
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
      case 'and':
      case 'or':
        return this.connective(node.args, node.kind === 'and' ? 0 : 1);
      case 'choose':
        return this.choice(node.args);
      case 'shared':
        return this.shared(node);
      case 'lambda':
        return this.lambda(node);
    }
  }

  private call(node: TreeOf<'call'>): string {
    const { operator, args, run, rates, site } = node;
    if (operator) {
      const [a, b] = args.map((arg) => this.value(arg));
      if (operator === 'in' || operator === 'notIn')
        return this.temporary(`${b}.includes(${a}) ? ${operator === 'in' ? '1 : 0' : '0 : 1'}`);
      return this.temporary(isArithmetic(operator) ? `${a} ${operator} ${b}` : `${a} ${operator} ${b} ? 1 : 0`);
    }
    const result = this.temporary();
    this.emit('try {');
    const names = args.map((arg) => this.value(arg));
    const pay = (name: string, rate: number) =>
      rate > 0 ? `${this.bind(chargeValue)}(${name}, ${this.bind(rate)});` : '';
    this.emit(`if (${nullGuard(node, names)}true) {`);
    for (const [i, name] of names.entries()) this.emit(pay(name, rates[i]));
    this.emit(`${result} = ${this.bind(run)}(${names}); ${pay(result, rates[args.length])} }`);
    this.emit(`} catch (thrown) { throw ${this.bind(blame)}(thrown, ${this.bind(site)}); }`);
    return result;
  }

  /** `decisive` is the truth value that ends the search. */
  private connective(args: readonly Tree[], decisive: number): string {
    const result = this.temporary(`${1 - decisive}`);
    this.emit(`${result}: {`);
    for (const arg of args) {
      const name = this.value(arg);
      this.emit(`if (${name} === null) ${result} = null;`);
      this.emit(`else if (${name} ${decisive ? '!==' : '==='} 0) { ${result} = ${decisive}; break ${result}; }`);
    }
    this.emit('}');
    return result;
  }

  private choice(args: readonly Tree[]): string {
    const result = this.temporary();
    this.emit(`${result}: {`);
    for (let i = 0; i < args.length - 1; i += 2) {
      const condition = this.value(args[i]);
      this.emit(`if (${condition} !== 0 && ${condition} !== null) {`);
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

  /** The value of `wanted`, in which `run` is the function of one `argument` that does what was emitted, then the tree. */
  finish<Generated>({ tree, slotCount }: BoundExpression, wanted: string): Generated {
    const result = this.value(tree);
    const slots = Array.from({ length: slotCount }, (_, slot) => `let s${slot};`).join(' ');
    const constants = this.bound.map((_, i) => `const b${i} = bound[${i}];`).join(' ');
    const body = [slots, ...this.sharedFunctions.values(), ...this.lines, `return ${result};`].join('\n');
    // The parentheses have it parsed now, where a failure can still fall back.
    const source = `'use strict'; // ${serial++}\n${constants}\nconst run = (function (argument) {\n${body}\n});\nreturn ${wanted};`;
    return new Function('bound', source)(this.bound);
  }
}

const nullGuard = ({ skipsNull }: { skipsNull: boolean }, names: readonly string[]): string =>
  skipsNull && names.length > 0 ? `${names.map((name) => `${name} === null`).join(' || ')} ? null : ` : '';

export function generateStep(bound: BoundExpression): Step {
  const generator = new Generator();
  for (let slot = 0; slot < bound.inputCount; slot++) generator.emit(`s${slot} = argument[${slot}];`);
  return generator.finish(bound, 'run');
}

/** The tests of `checked`: when `raw` can be used, and as what. */
function quickCheck(generator: Generator, { check, min, max }: QuickInput): string {
  switch (check) {
    case 'string':
      return `typeof raw === 'string' && raw.length <= ${generator.bind(max)} && ${generator.bind(isAscii)}(raw) ? raw : `;
    case 'text':
      return `typeof raw === 'string' && raw.length <= ${generator.bind(max)} ? raw : `;
    case 'integer':
      return `Number.isInteger(raw) && raw >= ${generator.bind(min)} && raw <= ${generator.bind(max)} ? raw + 0 : `;
    case 'float':
      return "typeof raw === 'number' ? raw : ";
    case 'bool':
      return 'raw === true ? 1 : raw === false ? 0 : ';
    case 'none':
    case 'inferred':
      return '';
  }
}

function emitRead(generator: Generator, input: QuickInput, slot: number): void {
  const full = generator.bind(input.full);
  generator.emit(`try { let raw = ${input.field ? 'argument' : 'undefined'};`);
  for (let { field } = input; field; field = field.next) {
    const key = generator.bind(field.key);
    generator.emit(
      `raw = typeof raw === 'object' && raw !== null && !(${key} in ${generator.bind(NO_FIELDS)}) ? raw[${key}] : undefined;`,
    );
  }
  generator.emit(`s${slot} = ${quickCheck(generator, input)}${full}.take(argument, raw);`);
  generator.emit(`} catch (thrown) { throw ${full}.blame(thrown); }`);
}

export function generateMethods(
  bound: BoundExpression,
  inputs: readonly QuickInput[],
  finishes: readonly Finish[],
  { limits, clock, needsLimits, toError }: Surroundings,
): Method[] {
  const generator = new Generator();
  const name = (value: unknown) => generator.bind(value);
  for (const [slot, input] of inputs.entries()) emitRead(generator, input, slot);
  const methods = finishes.map(
    (finish) => `(values = ${name(NO_VALUES)}) => {
      const outer = ${name(needsLimits)} && ${name(enter)}(${name(limits)}, ${name(clock)});
      try { return ${finish ? name(finish) : ''}(run(${name(checkedValues)}(values))); }
      catch (thrown) { throw ${name(toError)}(thrown); }
      finally { if (outer) ${name(leave)}(outer); }
    }`,
  );
  return generator.finish(bound, `[${methods}]`);
}
