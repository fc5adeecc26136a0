// The source of one generated function. It is made of fixed fragments and generated names only: every name, constant
// and kernel goes in as a bound value.
import type { Step } from '../tree.js';

/** Engines share what they learnt between functions with the same source, so each gets a serial number. */
let serial = 0;

/** Engines do not optimise a longer function, and take longer to compile it than the limits allow for. */
const LONGEST_SOURCE = 400_000;

/** That of the function, or of one inside it. */
export class Body {
  readonly lines: string[] = [];
  /** The source of inner functions, by name. */
  readonly functions = new Map<string, string>();
}

export class Source {
  readonly root = new Body();
  /** The one that is being written. */
  body = this.root;
  private readonly names = new Map<unknown, string>();
  private readonly bound: unknown[] = [];
  private temporaryCount = 0;
  private length = 0;

  /** The name under which the generated code sees `value`. */
  readonly bind = (value: unknown): string => {
    const name = this.names.get(value) ?? `b${this.bound.push(value) - 1}`;
    // As keys, 0 and -0 are one.
    if (typeof value !== 'number') this.names.set(value, name);
    return name;
  };

  emit(line: string): void {
    this.length += line.length;
    if (this.length > LONGEST_SOURCE) throw new RangeError('Too much code to generate');
    this.body.lines.push(line);
  }

  temporary(initial = 'null'): string {
    const name = `t${this.temporaryCount++}`;
    this.emit(`let ${name} = ${initial};`);
    return name;
  }

  /** The statements that `write` emits, as those of a function of their own. */
  codeOf(write: () => void, body = new Body()): string {
    const outer = this.body;
    this.body = body;
    write();
    this.body = outer;
    return [...body.functions.values(), ...body.lines].join('\n');
  }

  /** The function whose statements `write` emits. They know its parameters as `values` and `given`. */
  compile(write: () => void): Step {
    const code = this.codeOf(write, this.root);
    // Parameters need no check that they are initialised. The parentheses have the function parsed now, where a
    // failure can still fall back.
    const source = `'use strict'; // ${serial++}\nreturn (function (values, given) {\n${code}\n});`;
    return new Function(...this.bound.map((_, i) => `b${i}`), source)(...this.bound);
  }
}
