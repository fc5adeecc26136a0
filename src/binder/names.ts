// Settles what each name in an AST refers to, and what the expression reads from outside. Needs no types.

import type { FunctionDefinition } from '../functions/framework/define.js';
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
import { readMarkedPart } from '../parser/path-parts.js';
import { structuralKey } from '../parser/structural-key.js';
import { excerpt, Fault, type Span } from '../runtime/fault.js';
import { chargeCompilation, checkDepth } from '../runtime/limits.js';
import { unknownNameFault } from '../values/paths.js';

/** Something that the expression reads from the caller's values. */
export interface Input {
  /** Dotted paths whole. */
  readonly name: string;
  /** Its first use. */
  readonly span: Span;
  /** How many places name it. */
  uses: number;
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
  /** Whether a condition in it may keep a part from being evaluated. */
  readonly hasGuards: boolean;
  definitionOf(node: CallNode): FunctionDefinition | undefined;
}

/** A caller's function that is defined in SQL. The binder puts its body in place of the call. */
export type SqlFunction = FunctionDefinition & { body(): SqlBody };

export interface SqlBody {
  readonly lambda: LambdaNode;
  readonly names: Names;
}

export const isSqlFunction = (definition: FunctionDefinition): definition is SqlFunction => 'body' in definition;

export interface KnownNames {
  has(name: string): boolean;
  keys(): Iterable<string>;
}

/** The names that `COLUMNS(pattern)` stands for. */
export type Matcher = (pattern: string, span: Span) => readonly string[];

export interface NameOptions {
  readonly registry: Registry;
  /** The names that are known to exist, whose fields a longer name selects. */
  readonly known: KnownNames | undefined;
  /** Absent where not all names are known. */
  readonly match?: Matcher | undefined;
  /** Whether any other name is an input too. */
  readonly isOpen: boolean;
  /** Gets each fault, where the caller wants all of them and not the first. */
  readonly report?: ((fault: Fault) => void) | undefined;
}

interface NameScope {
  readonly parent: NameScope | undefined;
  readonly owner: LambdaNode | undefined;
  readonly aliases: ReadonlyMap<string, AliasNode> | undefined;
}

const GUARDS = new Set(['and', 'or', 'if', 'multiIf', 'caseWithExpression']);

const MATCHER = 'columns';
const MATCHED_NAME_COST = 200;

const NO_FIELDS: readonly string[] = [];

class NameResolver implements Names {
  readonly inputs: Input[] = [];
  readonly references = new Map<Node, Reference>();
  hasGuards = false;
  private readonly inputIndexes = new Map<string, number>();
  private readonly usedNames = new Set<string>();
  /** Each alias that was met, and whether its own expression is still being resolved. */
  private aliasIsOpen: Map<AliasNode, boolean> | undefined;
  private hasMatched = false;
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

  enter(body: Node, parent?: NameScope, owner?: LambdaNode): void {
    this.visit(body, { parent, owner, aliases: this.collectAliases(body, undefined) });
  }

  private visit(node: Node, scope: NameScope): void {
    if (this.isMatched(node)) return;
    // Aliases can chain deeper than the source nests.
    checkDepth(++this.depth, 'the expression', node.span);
    if (node.kind === 'identifier') this.identifier(node, scope);
    else if (node.kind === 'call') this.call(node, scope);
    else if (node.kind === 'parameter') this.parameter(node);
    else if (node.kind === 'lambda') this.enter(node.body, scope, node);
    else if (node.kind === 'alias')
      this.references.set(node, this.alias(scope.aliases?.get(node.name) ?? node, scope, NO_FIELDS));
    else for (const child of childrenOf(node)) this.visit(child, scope);
    this.depth--;
  }

  private alias(node: AliasNode, scope: NameScope, fields: readonly string[]): Reference {
    this.aliasIsOpen ??= new Map();
    if (!this.aliasIsOpen.has(node)) {
      this.aliasIsOpen.set(node, true);
      this.visit(node.expression, scope);
      this.aliasIsOpen.set(node, false);
    }
    return { kind: 'alias', owner: scope.owner, node, fields };
  }

  private call(node: CallNode, scope: NameScope): void {
    const definition = this.definitionOf(node);
    this.expandMatchers(node);
    const { name, args, span } = node;
    if (!definition) this.fail(this.options.registry.unknownFault(name, span));
    if (definition?.parameters[0]?.isLambda) this.expandFunctionName(node, definition.parameters[0].isOptional, scope);
    if (name === 'arrayElement' && this.declaredSubscript(node, scope)) return;
    if (definition && isSqlFunction(definition)) this.hasGuards = definition.body().names.hasGuards || this.hasGuards;
    else if (definition && GUARDS.has(definition.name)) this.hasGuards = true;
    for (const arg of args) this.visit(arg, scope);
  }

  /** A caller's function of that name wins. */
  private isMatcher(node: Node): node is CallNode {
    return (
      node.kind === 'call' &&
      node.name.length === MATCHER.length &&
      node.name.toLowerCase() === MATCHER &&
      !this.options.registry.find(node.name)
    );
  }

  /** A pattern selects inputs, whatever lambda parameter or alias has the same name. */
  private matchedBy({ args, span }: CallNode): readonly Node[] | undefined {
    if (args.length > 0 && args.every(({ kind }) => kind === 'identifier')) return args;
    const pattern = args.length === 1 ? stringValueOf(args[0]) : undefined;
    const { match } = this.options;
    if (pattern === undefined || !match) {
      const [reason, hint] =
        pattern === undefined
          ? ['COLUMNS takes one string, or names', "Write COLUMNS('^cost_')."]
          : ['COLUMNS needs to know every variable', 'Declare them all in the option variables.'];
      this.fail(new Fault('BAD_ARGUMENTS', reason, { span, hint }));
      return undefined;
    }
    this.hasMatched = true;
    return match(pattern, span).map((name) => {
      chargeCompilation(MATCHED_NAME_COST);
      const node: Node = { kind: 'identifier', parts: name.split('.'), span };
      this.references.set(node, this.input(name, name, span, NO_FIELDS));
      return node;
    });
  }

  /** In place, as for a function's name. One that is at fault stays. */
  private expandMatchers(node: CallNode): void {
    if (!node.args.some(this.isMatcher, this)) return;
    const args = node.args.flatMap((arg) => (this.isMatcher(arg) && this.matchedBy(arg)) || arg);
    Object.assign(node, { args });
  }

  /** Whether a node is a name that a matcher stood for, or a matcher outside any list, which must select one name. */
  private isMatched(node: Node): boolean {
    if (!this.isMatcher(node)) return this.hasMatched && node.kind === 'identifier' && this.references.has(node);
    const matched = this.matchedBy(node);
    const reference = matched?.length === 1 ? this.references.get(matched[0]) : undefined;
    if (reference) this.references.set(node, reference);
    else if (matched) {
      const details = { span: node.span, hint: 'Put it in brackets to get an array.' };
      this.fail(new Fault('BAD_ARGUMENTS', 'Here COLUMNS must be a pattern that selects one name', details));
    }
    return true;
  }

  /** Makes `arrayMap(lower, a)` into `arrayMap(x -> lower(x), a)`, in place, so that no later step needs to know. */
  private expandFunctionName({ args }: CallNode, mayBeValue: boolean | undefined, scope: NameScope): void {
    const { registry, known, isOpen } = this.options;
    const [first] = args;
    if (args.length < 2 || first.kind !== 'identifier' || (mayBeValue && isOpen)) return;
    const name = first.parts.join('.');
    if (!registry.find(name) || this.references.has(first) || known?.has(name) || this.local(first, scope)) return;
    const { span } = first;
    const parameters = args.slice(1).map((_, i) => `x${i + 1}`);
    const body = callNode(
      name,
      parameters.map((parameter) => ({ kind: 'identifier', parts: [parameter], span })),
      span,
    );
    (args as Node[])[0] = { kind: 'lambda', parameters, body, span };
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
    if (!known || base.kind !== 'identifier' || this.references.has(base) || known.has(base.parts.join('.')))
      return false;
    const name = [...base.parts, ...parts].join('.');
    if (!known.has(name) || this.local(base, scope)) return false;
    this.references.set(node, this.input(name, name, node.span, NO_FIELDS));
    return true;
  }

  private local({ parts }: IdentifierNode, innermost: NameScope): Reference | undefined {
    for (let scope: NameScope | undefined = innermost; scope; scope = scope.parent) {
      chargeCompilation(4 * (1 + (scope.owner?.parameters.length ?? 0)));
      const index = scope.owner?.parameters.indexOf(parts[0]) ?? -1;
      if (scope.owner && index >= 0) {
        const fields = parts.slice(1);
        return { kind: 'parameter', owner: scope.owner, index, fields };
      }
      // Within its own expression an alias's name is that of a variable.
      const alias = scope.aliases?.get(parts[0]);
      if (alias && !this.aliasIsOpen?.get(alias)) return this.alias(alias, scope, parts.slice(1));
    }
    return undefined;
  }

  private identifier(node: IdentifierNode, scope: NameScope): void {
    const reference = this.local(node, scope) ?? this.outer(node);
    if (reference) this.references.set(node, reference);
  }

  private outer({ parts, span }: IdentifierNode): Reference | undefined {
    const { known, isOpen, registry } = this.options;
    const name = parts.length === 1 ? parts[0] : parts.join('.');
    const markedAt = parts.length === 1 ? -1 : parts.findIndex((part, i) => i > 0 && readMarkedPart(part));
    const listed = markedAt < 0 ? name : parts.slice(0, markedAt).join('.');
    for (let length = parts.length; known && length > 0; length--) {
      const start = length === parts.length ? name : parts.slice(0, length).join('.');
      if (known.has(start)) return this.input(start, listed, span, parts.slice(length));
    }
    if (isOpen && markedAt > 0) {
      const hint = `Declare ${excerpt(parts[0])} as JSON, or write a plain dotted name.`;
      this.fail(new Fault('UNKNOWN_IDENTIFIER', 'Only a JSON value has such paths', { span, hint }));
      return undefined;
    }
    const bareKind = registry.bareKindOf(name);
    const mayBeCall = bareKind !== undefined;
    if (isOpen)
      return this.input(name, bareKind === 'keyword' ? undefined : name, span, NO_FIELDS, undefined, mayBeCall);
    if (mayBeCall) return { kind: 'call', name, fields: NO_FIELDS };
    this.fail(unknownNameFault(name, span, this.source, known?.keys() ?? []));
    return undefined;
  }

  private parameter(node: ParameterNode): void {
    this.references.set(node, this.input(node.name, node.name, node.span, NO_FIELDS, node.type));
  }

  private input(
    name: string,
    listedAs: string | undefined,
    span: Span,
    fields: readonly string[],
    parameterType?: string,
    mayBeCall = false,
  ): Reference {
    const key = parameterType === undefined ? name : `\0${name}:${parameterType}`;
    let index = this.inputIndexes.get(key);
    if (index === undefined) {
      index = this.inputs.push({ name, span, uses: 0, parameterType, mayBeCall }) - 1;
      this.inputIndexes.set(key, index);
    }
    this.inputs[index].uses++;
    if (listedAs !== undefined) this.usedNames.add(listedAs);
    return { kind: 'input', index, fields };
  }
}

export function resolveNames(ast: Node, source: string, options: NameOptions): Names {
  const resolver = new NameResolver(source, options);
  resolver.enter(ast);
  return resolver;
}

export function resolveBody(lambda: LambdaNode, source: string, registry: Registry): SqlBody {
  const names = new NameResolver(source, { registry, known: undefined, isOpen: false });
  names.enter(lambda.body, undefined, lambda);
  return { lambda, names };
}
