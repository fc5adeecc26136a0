// Settles what each name in an AST refers to, and what the expression reads from outside. Needs no types.

import { suggest } from '../algorithms/text/nearest-name.js';
import type { FunctionDefinition, Traits } from '../functions/framework/define.js';
import type { Registry } from '../functions/framework/registry.js';
import {
  type AliasNode,
  type CallNode,
  childrenOf,
  type IdentifierNode,
  type LambdaNode,
  type Node,
  type ParameterNode,
} from '../parser/ast.js';
import { callNode, stringValueOf } from '../parser/nodes.js';
import { structuralKey } from '../parser/structural-key.js';
import { excerpt, Fault, type Span } from '../runtime/fault.js';
import { chargeCompilation, checkDepth } from '../runtime/limits.js';
import { Demand } from './demand.js';

/** Something that the expression reads from the caller's values. */
export interface Input {
  /** Dotted paths whole. */
  readonly name: string;
  /** Its first use. */
  readonly span: Span;
  /** The fields that are used, if it turns out to be an object. */
  readonly demand: Demand;
  /** For `{name:Type}`. */
  readonly parameterType: string | undefined;
  /** Where no such value is given, it is a call without parentheses. */
  readonly mayBeCall: boolean;
}

/** `fields` are the parts of a dotted name that select from what its start refers to. */
export type Reference = { readonly fields: readonly string[] } & (
  | { readonly kind: 'input'; readonly index: number }
  | { readonly kind: 'parameter'; readonly owner: LambdaNode; readonly index: number }
  | { readonly kind: 'alias'; readonly owner: LambdaNode | undefined; readonly node: AliasNode }
  | { readonly kind: 'call'; readonly name: string }
);

export interface Names {
  readonly inputs: readonly Input[];
  readonly references: ReadonlyMap<Node, Reference>;
  /** The names as the source reads them, in order of first use. */
  readonly variables: readonly string[];
  definitionOf(node: CallNode): FunctionDefinition | undefined;
}

/** A caller's function that is defined in SQL. The binder puts its body in place of the call. */
export type SqlFunction = FunctionDefinition & { body(): SqlBody };

export interface SqlBody {
  readonly lambda: LambdaNode;
  readonly names: Names;
  readonly demands: readonly Demand[];
}

export const isSqlFunction = (definition: FunctionDefinition): definition is SqlFunction => 'body' in definition;

export interface NameOptions {
  readonly registry: Registry;
  /** The names that are known to exist, whose fields a longer name selects. */
  readonly known: ReadonlyMap<string, unknown> | undefined;
  /** Whether any other name is an input too. */
  readonly isOpen: boolean;
  /** Gets each fault, where the caller wants all of them and not the first. */
  readonly report?: ((fault: Fault) => void) | undefined;
}

interface NameScope {
  readonly parent: NameScope | undefined;
  readonly owner: LambdaNode | undefined;
  readonly demands: readonly Demand[];
  readonly aliases: ReadonlyMap<string, AliasNode> | undefined;
}

const NO_FIELDS: readonly string[] = [];

export function unknownNameFault(name: string, span: Span, source: string, candidates: Iterable<string>): Fault {
  const quoteHint =
    source[span.start] === '"' ? `Double quotes make a name; for text write '${excerpt(name)}'.` : undefined;
  return new Fault('UNKNOWN_IDENTIFIER', `Unknown variable ${excerpt(name)}`, {
    span,
    hint: quoteHint ?? suggest(name, candidates),
  });
}

class NameResolver implements Names {
  readonly inputs: Input[] = [];
  readonly references = new Map<Node, Reference>();
  private readonly inputIndexes = new Map<string, number>();
  private readonly usedNames = new Set<string>();
  /** Each alias that was met, and whether its own expression is still being resolved. */
  private aliasIsOpen: Map<AliasNode, boolean> | undefined;
  private depth = 0;

  constructor(
    private readonly source: string,
    private readonly options: NameOptions,
  ) {}

  get variables(): string[] {
    return [...this.usedNames];
  }

  /** An operator or a keyword form means the built-in, even where the caller has a function of that name. */
  definitionOf({ name, args, span }: CallNode): FunctionDefinition | undefined {
    const { registry } = this.options;
    const definition = registry.find(name);
    if (registry === registry.builtIns) return definition;
    const opening = this.source.slice(span.start, args[0]?.span.start ?? span.end);
    const isWrittenOut =
      (opening.replace(/^["`]/, '').startsWith(name) && opening.includes('(')) ||
      this.source.slice(span.start, span.end) === name;
    return isWrittenOut ? definition : (registry.builtIns.find(name) ?? definition);
  }

  private fail(fault: Fault): void {
    if (!this.options.report) throw fault;
    this.options.report(fault);
  }

  /** An alias is visible throughout the expression or lambda that holds it, also before its place. */
  private collectAliases(node: Node, found: Map<string, AliasNode> | undefined): Map<string, AliasNode> | undefined {
    let aliases = found;
    if (node.kind === 'lambda') return aliases;
    if (node.kind === 'alias') {
      aliases ??= new Map();
      const earlier = aliases.get(node.name);
      if (!earlier) aliases.set(node.name, node);
      else if (structuralKey(earlier) !== structuralKey(node)) {
        this.fail(
          new Fault('MULTIPLE_EXPRESSIONS_FOR_ALIAS', `The alias ${excerpt(node.name)} names two expressions`, {
            span: node.span,
          }),
        );
      }
    }
    for (const child of childrenOf(node)) aliases = this.collectAliases(child, aliases);
    return aliases;
  }

  /** Gives what is demanded of each parameter. */
  enter(body: Node, demand: Demand, parent?: NameScope, owner?: LambdaNode): readonly Demand[] {
    const demands = owner?.parameters.map(() => new Demand()) ?? [];
    this.visit(body, { parent, owner, demands, aliases: this.collectAliases(body, undefined) }, demand);
    return demands;
  }

  private visit(node: Node, scope: NameScope, demand: Demand): void {
    // Aliases can chain deeper than the source nests.
    checkDepth(++this.depth, 'the expression', node.span);
    if (node.kind === 'identifier') this.identifier(node, scope, demand);
    else if (node.kind === 'call') this.call(node, scope, demand);
    else if (node.kind === 'parameter') this.parameter(node);
    else if (node.kind === 'lambda') this.enter(node.body, Demand.WHOLE, scope, node);
    else if (node.kind === 'alias')
      this.references.set(node, this.alias(scope.aliases?.get(node.name) ?? node, scope, NO_FIELDS));
    else for (const child of childrenOf(node)) this.visit(child, scope, Demand.WHOLE);
    this.depth--;
  }

  private alias(node: AliasNode, scope: NameScope, fields: readonly string[]): Reference {
    this.aliasIsOpen ??= new Map();
    if (!this.aliasIsOpen.has(node)) {
      this.aliasIsOpen.set(node, true);
      this.visit(node.expression, scope, Demand.WHOLE);
      this.aliasIsOpen.set(node, false);
    }
    return { kind: 'alias', owner: scope.owner, node, fields };
  }

  private call(node: CallNode, scope: NameScope, demand: Demand): void {
    const { name, args, span } = node;
    const definition = this.definitionOf(node);
    if (!definition) this.fail(this.options.registry.unknownFault(name, span));
    if (definition?.parameters[0]?.isLambda) this.expandFunctionName(node, definition.parameters[0].isOptional, scope);
    if ((name === 'arrayElement' || name === 'tupleElement') && args.length === 2) {
      const field = stringValueOf(args[1]);
      if (field !== undefined && this.declaredSubscript(node, scope)) return;
      this.visit(
        args[0],
        scope,
        field !== undefined ? Demand.field(field, demand) : name === 'arrayElement' ? demand : Demand.WHOLE,
      );
      this.visit(args[1], scope, Demand.WHOLE);
      return;
    }
    const demands =
      definition && isSqlFunction(definition)
        ? definition.body().demands
        : this.argumentDemands(args, definition?.elements, scope, demand);
    args.forEach((arg, i) => {
      if (i > 0 || arg.kind !== 'lambda' || !definition?.elements) this.visit(arg, scope, demands[i] ?? Demand.WHOLE);
    });
  }

  /** Makes `arrayMap(lower, a)` into `arrayMap(x -> lower(x), a)`, in place, so that no later step needs to know. */
  private expandFunctionName({ args }: CallNode, mayBeValue: boolean | undefined, scope: NameScope): void {
    const { registry, known, isOpen } = this.options;
    const [first] = args;
    if (args.length < 2 || first.kind !== 'identifier' || (mayBeValue && isOpen)) return;
    const name = first.parts.join('.');
    if (!registry.find(name) || known?.has(name) || this.local(first, scope, Demand.WHOLE)) return;
    const { span } = first;
    const parameters = args.slice(1).map((_, i) => `x${i + 1}`);
    const body = callNode(
      name,
      parameters.map((parameter) => ({ kind: 'identifier', parts: [parameter], span })),
      span,
    );
    (args as Node[])[0] = { kind: 'lambda', parameters, body, span };
  }

  /** What a function with this use of elements demands of each argument. Resolves a leading lambda on the way. */
  private argumentDemands(
    args: readonly Node[],
    use: Traits['elements'],
    scope: NameScope,
    demand: Demand,
  ): (Demand | undefined)[] {
    if (!use) return [];
    const [first] = args;
    if (first?.kind !== 'lambda') return use === 'counted' ? [Demand.NONE] : use === 'passed' ? [demand] : [];
    const ofParameters = this.enter(first.body, Demand.WHOLE, scope, first);
    if (use === 'folded') return ofParameters.length === args.length - 1 ? [undefined, ...ofParameters.slice(1)] : [];
    const skipped = args.length - ofParameters.length;
    if (skipped < 1) return [];
    const ofArrays = ofParameters.map((own, i) => (use === 'kept' && i === 0 ? own.add(demand) : own));
    return [...new Array<undefined>(skipped), ...ofArrays];
  }

  /** `user['age']`, where `user.age` is what was declared. */
  private declaredSubscript(node: CallNode, scope: NameScope): boolean {
    const { known } = this.options;
    const parts: string[] = [];
    let base: Node = node;
    for (; base.kind === 'call' && base.name === 'arrayElement' && base.args.length === 2; base = base.args[0]) {
      const field = stringValueOf(base.args[1]);
      if (field === undefined) return false;
      parts.unshift(field);
    }
    if (!known || base.kind !== 'identifier' || known.has(base.parts.join('.'))) return false;
    const name = [...base.parts, ...parts].join('.');
    if (!known.has(name) || this.local(base, scope, Demand.WHOLE)) return false;
    this.references.set(node, this.input(name, name, node.span, Demand.WHOLE, NO_FIELDS));
    return true;
  }

  private local({ parts }: IdentifierNode, innermost: NameScope, demand: Demand): Reference | undefined {
    for (let scope: NameScope | undefined = innermost; scope; scope = scope.parent) {
      chargeCompilation(4 * (1 + scope.demands.length));
      const index = scope.owner?.parameters.indexOf(parts[0]) ?? -1;
      if (scope.owner && index >= 0) {
        const fields = parts.slice(1);
        scope.demands[index].add(fields.reduceRight((inner, field) => Demand.field(field, inner), demand));
        return { kind: 'parameter', owner: scope.owner, index, fields };
      }
      // Within its own expression an alias's name is that of a variable.
      const alias = scope.aliases?.get(parts[0]);
      if (alias && !this.aliasIsOpen?.get(alias)) return this.alias(alias, scope, parts.slice(1));
    }
    return undefined;
  }

  private identifier(node: IdentifierNode, scope: NameScope, demand: Demand): void {
    const reference = this.local(node, scope, demand) ?? this.outer(node, demand);
    if (reference) this.references.set(node, reference);
  }

  private outer({ parts, span }: IdentifierNode, demand: Demand): Reference | undefined {
    const { known, isOpen, registry } = this.options;
    const name = parts.length === 1 ? parts[0] : parts.join('.');
    for (let length = parts.length; known && length > 0; length--) {
      const start = length === parts.length ? name : parts.slice(0, length).join('.');
      if (known.has(start)) return this.input(start, name, span, Demand.WHOLE, parts.slice(length));
    }
    const bareKind = registry.bareKindOf(name);
    const mayBeCall = bareKind !== undefined;
    if (isOpen)
      return this.input(name, bareKind === 'keyword' ? undefined : name, span, demand, NO_FIELDS, undefined, mayBeCall);
    if (mayBeCall) return { kind: 'call', name, fields: NO_FIELDS };
    this.fail(unknownNameFault(name, span, this.source, known?.keys() ?? []));
    return undefined;
  }

  private parameter(node: ParameterNode): void {
    this.references.set(node, this.input(node.name, node.name, node.span, Demand.WHOLE, NO_FIELDS, node.type));
  }

  private input(
    name: string,
    listedAs: string | undefined,
    span: Span,
    demand: Demand,
    fields: readonly string[],
    parameterType?: string,
    mayBeCall = false,
  ): Reference {
    const key = parameterType === undefined ? name : `\0${name}:${parameterType}`;
    let index = this.inputIndexes.get(key);
    if (index === undefined) {
      index = this.inputs.push({ name, span, demand: new Demand(), parameterType, mayBeCall }) - 1;
      this.inputIndexes.set(key, index);
    }
    this.inputs[index].demand.add(demand);
    if (listedAs !== undefined) this.usedNames.add(listedAs);
    return { kind: 'input', index, fields };
  }
}

export function resolveNames(ast: Node, source: string, options: NameOptions): Names {
  const resolver = new NameResolver(source, options);
  resolver.enter(ast, Demand.WHOLE);
  return resolver;
}

export function resolveBody(lambda: LambdaNode, source: string, registry: Registry): SqlBody {
  const names = new NameResolver(source, { registry, known: undefined, isOpen: false });
  return { lambda, names, demands: names.enter(lambda.body, Demand.WHOLE, undefined, lambda) };
}
