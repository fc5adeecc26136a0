// The expression as SQL for a server. The caller's functions are written out because it does not know them, and
// aliases because they would rename things in the rest of the query.

import { Binder, type Level } from '../binder/binder.js';
import { checkArgumentCount } from '../binder/match-parameters.js';
import { type Input, isSqlFunction, type Names, resolveNames } from '../binder/names.js';
import type { Tree } from '../eval/tree.js';
import { type CallNode, childrenOf, type LambdaNode, type Node } from '../parser/ast.js';
import { formatOperand } from '../parser/format.js';
import { callNode, integerNode, stringNode } from '../parser/nodes.js';
import { readMarkedPart } from '../parser/path-parts.js';
import { attempt, Fault, type Span } from '../runtime/fault.js';
import { chargeCompilation, checkDepth } from '../runtime/limits.js';
import { baseType, ContainerType, type DataType, TupleType } from '../types/index.js';
import { DateTimeType } from '../types/time/index.js';
import { Inference } from '../values/inference.js';
import type { Fields } from '../values/js-objects.js';
import { DeclaredReader } from '../values/readers.js';
import { contextOf } from './binding-context.js';
import { type Config, takesAnyName } from './config.js';
import { declaredTypeOf } from './declarations.js';
import type { Analysis } from './plan.js';
import { confinedCall } from './server-names.js';
import { typedLiteral } from './typed-literal.js';

export interface ServerQuery {
  /** One operand, safe to put anywhere in a query. Without values, parameters stay `{name:Type}`. */
  readonly sql: string;
  /** The settings under which a server gives it the same meaning. */
  readonly settings: Record<string, string | number>;
}

/** The source, or one use of a function's body. */
interface Text {
  readonly names: Names;
  readonly call?: { readonly lambda: LambdaNode; readonly args: readonly Node[]; readonly span: Span };
  /** New names for the parameters of lambdas, so that they capture nothing that is written out inside them. */
  readonly renamed: Map<LambdaNode, readonly string[]>;
}

const NODE_COST = 400;

function select(whole: Node, fields: readonly string[]): Node {
  if (whole.kind === 'identifier') return { ...whole, parts: [...whole.parts, ...fields] };
  const part = (name: string, holder: Node, field: string) =>
    callNode(name, [holder, stringNode(field, whole.span)], whole.span);
  // tupleElement would take `:Int64` for a key.
  if (fields.some((field) => readMarkedPart(field))) return part('getSubcolumn', whole, fields.join('.'));
  return fields.reduce((node, field) => part('tupleElement', node, field), whole);
}

function lacksZone(type: DataType): boolean {
  const base = baseType(type);
  return base instanceof ContainerType ? base.parts.some(lacksZone) : base instanceof DateTimeType && !base.showsZone;
}

/** A stored column that names no zone keeps the server's, whatever `session_timezone` says, until it is converted. */
function inSessionZone(column: Node, type: DataType): Node {
  const { span } = column;
  const base = baseType(type);
  // CAST would do for all, but under it the server prunes partitions by its own zone, and loses rows.
  if (!(base instanceof DateTimeType)) return callNode('CAST', [column, stringNode(type.name, span)], span);
  return base.declaredScale === undefined
    ? callNode('toDateTime', [column], span)
    : callNode('toDateTime64', [column, integerNode(base.declaredScale, span)], span);
}

class Inliner {
  /** Each `a[b]` that was written, to be renamed where `a` is a tuple. */
  readonly subscripts: { name: string; readonly args: readonly Node[] }[] = [];
  private readonly takenNames = new Set<string>();
  private mayCapture = false;
  private freshCount = 0;
  private depth = 0;

  constructor(
    { ast, names }: Analysis,
    private readonly config: Config,
    /** What stands for each parameter that was given a value. */
    private readonly literals: ReadonlyMap<Input, Node>,
  ) {
    this.survey(ast, names, []);
  }

  private survey(node: Node, names: Names, lambdas: readonly LambdaNode[]): void {
    const reference = names.references.get(node);
    const column = reference?.kind === 'input' ? names.inputs[reference.index].name.split('.', 1)[0] : undefined;
    // COLUMNS can select a column that has the name of a lambda's parameter.
    const isHidden = column !== undefined && lambdas.some(({ parameters }) => parameters.includes(column));
    this.mayCapture ||= node.kind === 'alias' || (isHidden && node.kind !== 'parameter');
    if (column !== undefined) this.takenNames.add(column);
    if (node.kind === 'identifier') this.takenNames.add(node.parts[0].split('.', 1)[0]);
    if (node.kind === 'lambda') for (const name of node.parameters) this.takenNames.add(name);
    const inner = node.kind === 'lambda' ? [...lambdas, node] : lambdas;
    for (const child of childrenOf(node)) this.survey(child, names, inner);
  }

  private parametersOf(lambda: LambdaNode, text: Text): readonly string[] {
    if (!text.call && !this.mayCapture) return lambda.parameters;
    const names = text.renamed.get(lambda) ?? lambda.parameters.map((name) => this.fresh(name));
    text.renamed.set(lambda, names);
    return names;
  }

  private fresh(name: string): string {
    for (;;) {
      const candidate = `${name}_${++this.freshCount}`;
      if (!this.takenNames.has(candidate)) return candidate;
    }
  }

  rewrite(node: Node, text: Text): Node {
    chargeCompilation(NODE_COST);
    checkDepth(++this.depth, 'the expression');
    const result = this.referred(node, text) ?? this.compound(node, text);
    this.depth--;
    return result;
  }

  private referred(node: Node, text: Text): Node | undefined {
    const reference = text.names.references.get(node);
    const { span } = node;
    if (!reference) return undefined;
    if (node.kind === 'parameter' && reference.kind === 'input')
      return this.literals.get(text.names.inputs[reference.index]);
    // Without parentheses, a column of that name would win.
    if (reference.kind === 'call') return callNode(reference.name, [], span);
    const { fields } = reference;
    chargeCompilation(fields.length * NODE_COST);
    if (reference.kind === 'input') return this.column(text.names.inputs[reference.index], node, fields);
    if (reference.kind === 'alias') return select(this.rewrite(reference.node.expression, text), fields);
    if (reference.owner === text.call?.lambda) return select(text.call.args[reference.index], fields);
    return { kind: 'identifier', parts: [this.parametersOf(reference.owner, text)[reference.index], ...fields], span };
  }

  private column(input: Input, node: Node, fields: readonly string[]): Node {
    // The node may be `user['age']`, where the column is `user.age`.
    const parts =
      node.kind === 'identifier' ? node.parts.slice(0, node.parts.length - fields.length) : input.name.split('.');
    const column: Node = { kind: 'identifier', parts, span: node.span };
    const type = declaredTypeOf(input, this.config);
    chargeCompilation(type?.name.length ?? 0);
    return select(type && lacksZone(type) ? inSessionZone(column, type) : column, fields);
  }

  private compound(node: Node, text: Text): Node {
    const inner = (child: Node) => this.rewrite(child, text);
    switch (node.kind) {
      case 'call':
        return this.call(node, node.args.map(inner), text);
      case 'between':
        return { ...node, value: inner(node.value), low: inner(node.low), high: inner(node.high) };
      case 'lambda':
        return { ...node, parameters: this.parametersOf(node, text), body: inner(node.body) };
      default:
        return node;
    }
  }

  private call(node: CallNode, args: readonly Node[], text: Text): Node {
    const definition = text.names.definitionOf(node);
    const span = text.call?.span ?? node.span;
    if (!definition || definition === this.config.registry.builtIns.find(node.name)) {
      const call = { ...node, args };
      if (node.name === 'arrayElement' && args.length === 2) this.subscripts.push(call);
      // A variable counts even where it was converted.
      const isName = (i: number) =>
        args[i]?.kind === 'identifier' ||
        (node.args[i]?.kind === 'identifier' && text.names.references.get(node.args[i])?.kind === 'input');
      return definition ? confinedCall(call, definition, isName, this.config.dictionaries, span) : call;
    }
    if (!isSqlFunction(definition)) {
      throw new Fault('NOT_IMPLEMENTED', `${definition.name} is a JavaScript function, which a server cannot run`, {
        span,
        hint: 'Define it in SQL.',
      });
    }
    checkArgumentCount(definition, args.length, { name: definition.name, span });
    const { lambda, names } = definition.body();
    return this.rewrite(lambda.body, { names, call: { lambda, args, span }, renamed: new Map() });
  }
}

class TypeRecorder extends Binder {
  readonly types = new Map<Node, DataType>();

  protected override bind(node: Node, level: Level): Tree {
    const tree = super.bind(node, level);
    this.types.set(node, baseType(tree.type));
    return tree;
  }
}

/** The type of each node of an AST that calls only built-ins. There are none while a variable is undeclared. */
function typesIn(ast: Node, config: Config): ReadonlyMap<Node, DataType> | undefined {
  const registry = config.registry.builtIns;
  const names = resolveNames(ast, '', { registry, known: config.variables, isOpen: takesAnyName(config) });
  const types = names.inputs.map((input) => declaredTypeOf(input, config));
  if (types.includes(undefined)) return undefined;
  const recorder = new TypeRecorder(contextOf({ ...config, registry }, false), names, types);
  attempt(() => recorder.bindWhole(ast));
  return recorder.types;
}

function parameterLiterals({ names, source }: Analysis, config: Config, given: unknown): Map<Input, Node> {
  const literals = new Map<Input, Node>();
  if (given === undefined) return literals;
  const inference = Inference.for(config.timezone, config.missing);
  const options = { source, limits: config.limits, inference, mentionsLazy: false };
  for (const input of names.inputs) {
    const type = input.parameterType === undefined ? undefined : declaredTypeOf(input, config);
    if (!type) continue;
    const value = DeclaredReader.of(input, type, options).valueIn(given as Fields);
    literals.set(input, typedLiteral(type, value, input.span));
  }
  return literals;
}

function sqlOf(analysis: Analysis, config: Config, values: unknown): string {
  const { ast, names } = analysis;
  const inliner = new Inliner(analysis, config, parameterLiterals(analysis, config, values));
  const inlined = inliner.rewrite(ast, { names, renamed: new Map() });
  // Arguments are shared, so the tree can be far larger than it was to build. Writing it first holds it to the limits.
  const sql = formatOperand(inlined);
  const types = inliner.subscripts.length > 0 ? typesIn(inlined, config) : undefined;
  // A server takes no subscript of a tuple.
  const fields = inliner.subscripts.filter(({ args }) => types?.get(args[0]) instanceof TupleType);
  for (const field of fields) field.name = 'tupleElement';
  return fields.length > 0 ? formatOperand(inlined) : sql;
}

export function toSQL(analysis: Analysis, config: Config, values?: unknown): ServerQuery {
  const given = Object.entries(config.givenSettings).map(([name, value]) => [name, Number(value)]);
  return {
    sql: sqlOf(analysis, config, values),
    settings: { session_timezone: config.timezone, use_variant_as_common_type: 0, ...Object.fromEntries(given) },
  };
}
