// How a formula's inputs get their values. What it is run with as its values is its own cell.
import type { Config } from '../api/config.js';
import { declaredTypeOf } from '../api/declarations.js';
import type { Input } from '../binder/names.js';
import { Fault } from '../runtime/fault.js';
import { Typed } from '../types/index.js';
import type { Inferred } from '../values/inferred.js';
import { unknownNameFault } from '../values/paths.js';
import { NO_VALUE } from '../values/readers.js';
import type { Cell, Runner } from './cell.js';
import { declaredReading, Failure } from './results.js';

/** A formula reached a name that no cell has. */
export class UnknownName extends Fault {
  constructor(
    readonly unknown: Cell,
    { code, reason, details }: Fault,
  ) {
    super(code, reason, details);
  }
}

/** Reads what a cell's link at `index` leads to. `isField` is for a declared field of that cell, such as `user.age`. */
export function linkReader(input: Input, index: number, isField: boolean, source: string, config: Config): Runner {
  const type = isField || input.parameterType !== undefined ? declaredTypeOf(input, config) : undefined;
  const readDeclared = type && declaredReading(input, type, config);
  return (cell): Inferred => {
    const { used } = cell.links[index];
    const { held } = used;
    if (held !== undefined)
      return readDeclared ? readDeclared({ [used.name]: held instanceof Typed ? used.shown : held }) : held;
    if (used.shown instanceof Failure) throw used.shown;
    if (input.mayBeCall) return NO_VALUE;
    if (config.missing !== 'null') throw new UnknownName(used, unknownNameFault(input.name, input.span, source, []));
    const declared = declaredTypeOf(input, config);
    return declared ? declaredReading(input, declared, config)({}) : null;
  };
}
