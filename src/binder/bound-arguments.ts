// The binder's side of what a function's `bind` is given.

import type { Tree } from '../eval/tree.js';
import type { Argument, LambdaArgument } from '../functions/framework/call.js';
import type { Traits } from '../functions/framework/define.js';
import type { Parameter } from '../functions/framework/parameters.js';
import { excerpt, Fault, type Site, type Span } from '../runtime/fault.js';
import {
  baseType,
  type CastMode,
  caster,
  type DataType,
  findConverter,
  isNullable,
  nullable,
  type Value,
  withoutAnyLowCardinality,
} from '../types/index.js';
import { isTextInput, type TreeBuilder } from './tree-builder.js';

/** A lambda cannot be bound before the function it is passed to says what its parameters are. */
export interface PendingLambda {
  readonly kind: 'pending';
  readonly parameterCount: number;
  bind(parameterTypes: readonly DataType[], result: DataType | undefined): Tree;
}

export interface WrittenArgument {
  readonly tree: Tree | PendingLambda;
  readonly span: Span;
}

/** The type of an argument as a function with these traits sees it. */
export function visibleType(type: DataType, traits: Traits): DataType {
  // Only a plain scalar can be both.
  if (type.canBeNullable && type.canBeLowCardinality) return type;
  const plain = traits.lowCardinality === 'keep' ? type : withoutAnyLowCardinality(type);
  return traits.handlesNull ? plain : baseType(plain);
}

export const isFoldedColumn = (tree: Tree): boolean => tree.kind === 'constant' && tree.isColumn === true;

abstract class PlacedArgument {
  parameter: Parameter | undefined;
  isUnused = false;

  constructor(
    protected readonly site: Site,
    readonly span: Span,
    private readonly index: number,
  ) {}

  fault(code: string, reason: string, hint?: string): Fault {
    return new Fault(code, `${this.site.name}: ${reason}`, { span: this.span, hint });
  }

  get label(): string {
    return `argument ${this.index + 1}${this.parameter ? ` (${this.parameter.name})` : ''}`;
  }
}

export class ValueArgument extends PlacedArgument implements Argument {
  readonly type: DataType;
  readonly fullType: DataType;
  /** What the kernel gets: `written` after conversions. */
  tree: Tree;

  constructor(
    private readonly builder: TreeBuilder,
    private readonly traits: Traits,
    public written: Tree,
    site: Site,
    span: Span,
    index: number,
  ) {
    super(site, span, index);
    this.tree = written;
    this.fullType = written.type;
    this.type = visibleType(written.type, traits);
  }

  get constant(): Value | undefined {
    const { tree } = this;
    if (tree.kind !== 'constant') return undefined;
    // The result is NULL then, but `bind` must still name its type.
    return tree.value === null && !this.traits.handlesNull ? baseType(tree.type).defaultValue : tree.value;
  }

  get isUniform(): boolean {
    return !isFoldedColumn(this.written) && this.written.scopes.every((scope) => scope === this.builder.clock);
  }

  get writtenAs(): Argument['writtenAs'] {
    const tree = this.written.kind === 'shared' ? this.written.inner : this.written;
    if (tree.kind === 'slot' || tree.kind === 'read' || isTextInput(tree)) return 'variable';
    return tree.kind === 'call' && /\btuple$/.test(tree.site.name) ? 'tuple' : 'other';
  }

  /** Applies `run` to every value but NULL. */
  map(type: DataType, run: (value: Value) => Value): void {
    const site = { name: this.site.name, span: this.span };
    this.tree = this.builder.map(this.tree, isNullable(this.tree.type) ? nullable(type) : type, run, site);
  }

  convertTo(type: DataType, mode: CastMode = 'plain'): void {
    if (this.tree.type === type) return;
    if (this.traits.handlesNull)
      this.tree = this.builder.cast(this.tree, type, { name: this.site.name, span: this.span }, mode);
    else {
      const source = baseType(this.tree.type);
      // `Number` cannot fail, and unwrapped it can be left out where it would change nothing.
      this.map(type, findConverter(source, type, mode) === Number ? Number : caster(source, type, mode));
    }
  }

  wrongType(expected: string, hint?: string): Fault {
    return this.fault(
      'ILLEGAL_TYPE_OF_ARGUMENT',
      `${this.label} must be ${expected}, not ${excerpt(this.fullType.name)}`,
      hint ?? (this.type.hasOwnNull ? 'Cast it to the type that it holds, with `::`.' : undefined),
    );
  }
}

export class CallbackArgument extends PlacedArgument implements LambdaArgument {
  readonly parameterCount: number;
  private bound: Tree | undefined;

  constructor(
    private readonly pending: PendingLambda,
    site: Site,
    span: Span,
    index: number,
  ) {
    super(site, span, index);
    this.parameterCount = pending.parameterCount;
  }

  bind(parameterTypes: readonly DataType[], result?: DataType): DataType {
    this.bound = this.pending.bind(parameterTypes, result);
    return withoutAnyLowCardinality(this.bound.type);
  }

  get tree(): Tree {
    if (!this.bound) throw this.fault('BAD_ARGUMENTS', 'the lambda has nothing to work on');
    return this.bound;
  }

  wrongType(expected: string): Fault {
    return this.fault('ILLEGAL_TYPE_OF_ARGUMENT', `${this.label} must be ${expected}, not a lambda`);
  }
}

export type BoundArgument = ValueArgument | CallbackArgument;
