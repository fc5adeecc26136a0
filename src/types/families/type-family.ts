import type { TypeArgument, TypeSyntax } from '../../parser/type-syntax.js';
import { Fault } from '../../runtime/fault.js';
import type { DataType } from '../data-type.js';

/** A type's name, and how its arguments make a type. */
export interface TypeFamily {
  readonly name: string;
  /** Whether `name` matches in any letter case. Aliases always do. */
  readonly anyCase?: boolean;
  readonly aliases?: readonly string[];
  create(args: TypeArguments): DataType;
}

/** What stands in the parentheses after a type's name. */
export class TypeArguments {
  readonly list: readonly TypeArgument[];

  constructor(
    private readonly syntax: TypeSyntax,
    /** The zone for a type that names none. */
    readonly timezone: string,
    private readonly resolve: (syntax: TypeSyntax) => DataType,
  ) {
    this.list = syntax.args ?? [];
  }

  expectCount(min: number, max = min): this {
    if (this.list.length >= min && this.list.length <= max) return this;
    const wanted = min === max ? min : `${min} to ${max}`;
    throw new Fault(
      'NUMBER_OF_ARGUMENTS_DOESNT_MATCH',
      `The type ${this.syntax.name} takes ${wanted} arguments, not ${this.list.length}`,
    );
  }

  wrongKind(index: number, wanted: string): Fault {
    return new Fault(
      'ILLEGAL_TYPE_OF_ARGUMENT',
      `Argument ${index + 1} of the type ${this.syntax.name} must be ${wanted}`,
    );
  }

  type(index: number): DataType {
    const argument = this.list[index];
    if (argument?.kind !== 'type') throw this.wrongKind(index, 'a type');
    return this.resolve(argument);
  }

  /** `fallback` stands for an argument that was left out. */
  number(index: number, fallback?: number): number {
    const argument = this.list[index];
    if (argument === undefined && fallback !== undefined) return fallback;
    if (argument?.kind !== 'number') throw this.wrongKind(index, 'a number');
    return argument.value;
  }

  /** The value of `name = number`, a parameter of ClickHouse's storage. */
  setting(name: string, fallback: number, most: number): number {
    const found = this.list.findLast((argument) => argument.kind === 'setting' && argument.name === name);
    const value = found?.kind === 'setting' ? found.value : fallback;
    if (Number.isInteger(value) && value >= 0 && value <= most) return value;
    throw new Fault('UNEXPECTED_AST_STRUCTURE', `${name} must be a whole number from 0 to ${most}, not ${value}`);
  }

  /** `undefined` if it was left out. */
  string(index: number): string | undefined {
    const argument = this.list[index];
    if (argument !== undefined && argument.kind !== 'string') throw this.wrongKind(index, 'a string');
    return argument?.value;
  }
}

/** A family of one type. SQL's aliases take a width or length, which ClickHouse ignores. */
export const simpleFamily = (type: DataType, aliases: readonly string[] = [], ignoredArguments = 0): TypeFamily => ({
  name: type.name,
  aliases,
  create(args) {
    args.expectCount(0, ignoredArguments);
    return type;
  },
});
