import { decodeUtf8, encodeUtf8 } from '../algorithms/text/utf8.js';
import { constantTree, type Program, slotTree, type Tree, type TreeOf } from '../eval/tree.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import { excerpt, type Site, type Span } from '../runtime/fault.js';
import { ArrayType, baseType, type DataType, innermost, Nothing, StringType, TupleType } from '../types/index.js';
import { Constant, hasPaths, InferredType } from '../values/inferred.js';
import type { Reader } from '../values/reader.js';
import {
  DeclaredReader,
  ElementReader,
  NO_VALUE,
  type ReadOptions,
  type Selection,
  staysText,
} from '../values/readers.js';
import type { WrittenArgument } from './bound-arguments.js';
import type { BindingContext } from './call-binder.js';
import { InferredBranches } from './inferred-branches.js';
import { type InferredTrees, isInferred, pureDispatch, Truth } from './inferred-trees.js';
import type { Names, Reference } from './names.js';
import type { TreeBuilder } from './tree-builder.js';

/** How an expression that is to be run gets at its inputs. */
export interface Inputs {
  readonly readers: readonly Reader[];
  readonly options: ReadOptions;
}

/** Binds a call of a built-in function in the place of the name that is being read. */
export type Apply = (name: string, args: readonly Tree[]) => Tree;

/** Elements as the caller gave them, and what reads one. */
export interface RawList {
  readonly list: Tree;
  readonly element: DeclaredReader;
  readonly onUse?: () => void;
}

/** An array that is converted from such a list. */
export type ListTree = Tree & { raw?: RawList };

const holdsRecords = (type: DataType) =>
  type instanceof ArrayType && type.element instanceof TupleType && type.element.names !== undefined;

export class InputTrees {
  private readonly context: BindingContext;
  readonly builder: TreeBuilder;
  /** Without `lazy`, all inputs. */
  readonly readFirst: Program['inputs'][number][];
  private readonly inputTrees: Tree[] = [];

  constructor(
    private readonly trees: InferredTrees,
    private readonly names: Names,
    private readonly inputTypes: readonly (DataType | undefined)[],
    private readonly inputs: Inputs | undefined,
  ) {
    this.context = trees.context;
    this.builder = trees.builder;
    this.readFirst = inputs && !this.context.lazy ? inputs.readers.map((reader, slot) => ({ reader, slot })) : [];
  }

  input({ index, fields }: Reference & { kind: 'input' }, span: Span, apply: Apply): Tree {
    const { builder, inputs } = this;
    const { name, uses, mayBeCall } = this.names.inputs[index];
    const type = this.inputTypes[index] ?? Nothing;
    if (!inputs) return slotTree(type, index, builder.root);
    const reader = inputs.readers[index];
    if (!this.context.lazy && type === InferredType && !mayBeCall) return slotTree(type, index, builder.root);
    const site = { name: `Variable ${excerpt(name)}`, span };
    // Only the fields of a tuple that are named need reading, each on its own.
    const isReused =
      (uses > 1 || this.builder.scope !== builder.root) && !(fields.length > 0 && baseType(type) instanceof TupleType);
    const known = this.inputTrees[index];
    if (known) return known;
    if (!this.context.lazy && reader instanceof DeclaredReader && holdsRecords(type)) {
      this.inputTrees[index] = this.checkedList(reader, index);
      return this.inputTrees[index];
    }
    let tree = this.context.lazy ? builder.read(reader) : slotTree(type, index, builder.root);
    if (mayBeCall && type === InferredType) {
      const call = apply(name, []);
      tree = new InferredBranches(this.trees).valueOrCall(tree, (value) => value === NO_VALUE, call, site);
    }
    tree = this.fromReader(tree, reader, isReused, site);
    if (isReused) this.inputTrees[index] = tree;
    return tree;
  }

  /** Once a call reads from the caller's list, that is only checked up front, and converted if anything needs it whole. */
  private checkedList(reader: DeclaredReader, slot: number): ListTree {
    const { builder } = this;
    const list = builder.newSlot(reader.type, builder.root);
    const onUse = () => {
      this.readFirst[slot] = { reader: reader.asList('checked'), slot: list.slot };
    };
    const whole = builder.read(reader.ofList(), list.slot) as TreeOf<'read'>;
    return { ...whole, slot, raw: { list, element: reader.element(), onUse } };
  }

  /** `read` gives what `reader` does. */
  fromReader(read: Tree, reader: Reader, isReused: boolean, site: Site): Tree {
    const kept = (tree: Tree) => (isReused ? this.builder.share(tree) : tree);
    return reader instanceof DeclaredReader && staysText(reader.type)
      ? kept(this.builder.encoded(kept(read), site))
      : kept(read);
  }

  select(whole: Tree, fields: readonly string[], span: Span, apply: Apply): Tree {
    if (fields.length > 0 && whole.kind === 'read' && whole.reader instanceof ElementReader) {
      const selections = fields.map((_, i) => this.selection(fields.slice(i), span));
      return this.builder.read(whole.reader.select(selections, span), whole.holder, whole.scopes);
    }
    if (fields.length === 0) return whole;
    const part = (holder: Tree, field: string) => {
      const base = baseType(holder.type);
      const name = base instanceof TupleType || base === Nothing ? 'tupleElement' : 'getSubcolumn';
      return apply(name, [holder, constantTree(StringType, encodeUtf8(field))]);
    };
    const byField = (holder: Tree) => this.select(part(holder, fields[0]), fields.slice(1), span, apply);
    if (fields.length === 1 || innermost(whole.type).hasPaths) return part(whole, fields.join('.'));
    if (!isInferred(whole)) return byField(whole);
    // It may turn out to be JSON.
    const [holder, site] = [this.builder.share(whole), { name: 'getSubcolumn', span }];
    const test = this.builder.dispatch(
      Truth,
      pureDispatch((value) => +!hasPaths(value)),
      [holder],
      site,
    );
    const branches = [test, byField(holder), part(holder, fields.join('.'))];
    return this.builder.lazy({ form: 'choose', type: InferredType }, branches, site);
  }

  private selection(path: readonly string[], span: Span): Selection {
    const definition = this.context.registry.builtIns.get('getSubcolumn');
    const { run } = this.trees.siteOf(definition, { name: definition.name, span }, [span, span]);
    const [first, whole] = [path[0], path.join('.')].map((name) => new Constant(StringType, encodeUtf8(name)));
    return { name: path[0], otherwise: (holder) => run([holder, hasPaths(holder) ? whole : first]) };
  }

  /** With `lazy`, a field of a declared tuple is read without the rest. */
  declaredField({ name }: FunctionDefinition, args: readonly WrittenArgument[], site: Site): Tree | undefined {
    if ((name !== 'tupleElement' && name !== 'arrayElement') || args.length !== 2) return undefined;
    const [whole, field] = args.map(({ tree }) => tree);
    if (whole.kind !== 'read' || !(whole.reader instanceof DeclaredReader) || field.kind !== 'constant')
      return undefined;
    const reader = whole.type === whole.reader.type ? this.fieldReader(whole.reader, field, site) : undefined;
    if (!reader) return undefined;
    return this.fromReader(
      this.builder.read(reader, whole.holder, whole.scopes),
      reader,
      !whole.scopes.includes(this.builder.scope),
      site,
    );
  }

  /** `undefined` unless `whole` reads a tuple, and `field` is one of its names. */
  fieldReader(whole: DeclaredReader, field: TreeOf<'constant'>, { span }: Site): DeclaredReader | undefined {
    const tuple = baseType(whole.type);
    if (!(tuple instanceof TupleType) || field.type !== StringType) return undefined;
    const index = tuple.names?.indexOf(decodeUtf8(field.value as string)) ?? -1;
    return index < 0 ? undefined : whole.field(index, span);
  }
}
