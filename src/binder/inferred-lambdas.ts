// Calls with a lambda over inferred elements. The lambda runs on each element where it is, and the function is then
// bound to the type of what it gave.
import { lazy } from '../algorithms/caches/lazy.js';
import type { Tree } from '../eval/tree.js';
import { addResult, folding, quantifying, startResults } from '../functions/core/lambda-over-arrays.js';
import type { Fold } from '../functions/framework/call.js';
import type { FunctionDefinition } from '../functions/framework/define.js';
import { Fault, type Site, type Span } from '../runtime/fault.js';
import { reserveArray } from '../runtime/limits.js';
import {
  ArrayType,
  baseType,
  type ContainerType,
  MapType,
  Nothing,
  StringType,
  TupleType,
  Typed,
  UInt32,
  type Values,
} from '../types/index.js';
import { elementsOf, recordOf, samplesOf, withSamples } from '../values/fields.js';
import { all, arrayOf, type Inference, isPlainRecord, mapEach } from '../values/inference.js';
import { FALSE, type Inferred, InferredType, inferrerOf, ObjectList, TRUE } from '../values/inferred.js';
import { asMap, asTuple } from '../values/readings.js';
import type { CallSite } from './call-site.js';
import { dispatchOf, type InferredTrees, type Operand } from './inferred-trees.js';
import { quickKernelOf } from './quick/index.js';

type Lambda = (...parameters: unknown[]) => unknown;

export interface InferredLambda {
  readonly parameterCount: number;
  readonly span: Span;
  /** Binds its body with inferred parameters, and passes that through `finish`. */
  bind(finish: (body: Tree) => Tree): Tree;
}

const noResults = lazy(() => new Typed(arrayOf(Nothing), []));

/** Feeds a lambda from the collections among a call's other arguments. */
class Feeder {
  readonly isOverMap: boolean;

  constructor(
    readonly definition: FunctionDefinition,
    private readonly lambda: InferredLambda,
    private readonly inference: Inference,
  ) {
    this.isOverMap =
      definition.parameters[definition.parameters.length - 1].accepts(new MapType(StringType, Nothing)) &&
      !isFold(definition);
  }

  /** The elements of each collection; `undefined` where one is none, which the function itself then refuses. */
  columnsOf(collections: readonly unknown[]): (readonly unknown[])[] | undefined {
    const columns: (readonly unknown[])[] = [];
    for (const given of collections) {
      const isObject = this.isOverMap && recordOf(given);
      const collection = isObject ? asMap(this.inference.typed(given as Inferred), this.inference) : given;
      const isMap = collection instanceof Typed && collection.type instanceof MapType;
      const elements = isMap === this.isOverMap ? elementsOf(collection as Inferred) : undefined;
      if (!elements) return undefined;
      if (columns.push(elements) > 1 && elements.length !== columns[0].length)
        throw new Fault('SIZES_OF_ARRAYS_DONT_MATCH', 'the arrays differ in length');
    }
    return columns.length > 0 ? columns : undefined;
  }

  /** One tuple is spread over several parameters. */
  call(f: Lambda, row: readonly unknown[]): unknown {
    const { parameterCount, span } = this.lambda;
    if (row.length === parameterCount) return f(...row);
    const only = row.length === 1 ? asTuple(this.inference.typedOfRaw(row[0]), this.inference) : undefined;
    const tuple = only?.type;
    if (only && tuple instanceof TupleType && tuple.elements.length === parameterCount)
      return f(...tuple.elements.map((type, i) => inferrerOf(type)((only.value as Values)[i])));
    const reason = `This lambda must have ${row.length} parameter${row.length === 1 ? '' : 's'}, not ${parameterCount}`;
    throw new Fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', reason, { span });
  }

  results(f: Lambda, columns: readonly (readonly unknown[])[]): unknown[] {
    const [first] = columns;
    reserveArray(first.length);
    if (columns.length === 1 && this.lambda.parameterCount === 1) return mapEach(first, f);
    const rowAt = (i: unknown) => columns.map((column) => column[i as number]);
    return mapEach([...first.keys()], (i) => this.call(f, rowAt(i)));
  }

  /** An element as the collection might have had one. */
  standIn(given: unknown): unknown {
    const { inference } = this;
    const collection = asMap(inference.typed(given as Inferred), inference);
    const type = (collection.type as ContainerType).itemType(0);
    if (type === Nothing) return null;
    return withSamples(type, type.defaultValue, collection instanceof ObjectList ? collection.samples : [], inference);
  }

  /** No results, but of the type that they would have. */
  emptyResults(dryLambda: Lambda, collections: readonly unknown[]): Typed {
    const row = collections.map((collection) => this.standIn(collection));
    const isUnknown = row.length === 1 && row[0] === null && this.lambda.parameterCount > 1;
    const result = isUnknown ? null : this.call(dryLambda, row);
    if (result === null) return noResults();
    const { type } = this.inference.typed(result as Inferred);
    // That the elements have no type does not make the results Nullable.
    return new ObjectList(arrayOf(row.includes(null) ? baseType(type) : type), [], samplesOf(result));
  }
}

const isFold = ({ name }: FunctionDefinition) => name === 'arrayFold';

function fold(feeder: Feeder, f: Lambda, args: readonly unknown[], isDry: boolean): unknown {
  const collections = args.slice(0, -1);
  let state = args[args.length - 1];
  if (collections.some((given) => given === null || (given instanceof Typed && given.value === null))) return null;
  const columns = feeder.columnsOf(collections);
  if (!columns)
    throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', 'the arguments between the lambda and the last must be Arrays');
  if (isDry) return feeder.call(f, [state, ...collections.map((collection) => feeder.standIn(collection))]) ?? state;
  for (let i = 0; i < columns[0].length; i++) state = feeder.call(f, [state, ...columns.map((column) => column[i])]);
  return state;
}

const holds = (verdict: unknown) => verdict === TRUE || verdict === true;
const isVerdict = (result: unknown) => result === TRUE || result === FALSE || typeof result === 'boolean';
const isNumberOrText = (result: unknown) => typeof result === 'number' || typeof result === 'string';

/** The elements that a lambda holds for, where they are objects, which have one type whichever are chosen. */
function chosenObjects(results: readonly unknown[], elements: readonly unknown[]): unknown[] | undefined {
  const chosen = [];
  for (let i = 0; i < results.length; i++) {
    if (!isVerdict(results[i]) || !isPlainRecord(elements[i])) return undefined;
    if (holds(results[i])) chosen.push(elements[i]);
  }
  return chosen;
}

type Conclusion = (results: unknown[], elements: readonly unknown[], inference: Inference) => unknown;

/** Quick kernels for what a lambda gave. */
const CONCLUSIONS = new Map<string, Conclusion>([
  ['arrayMap', (results) => (all(results, isNumberOrText) ? results : undefined)],
  ['arrayCount', (results) => (all(results, isVerdict) ? new Typed(UInt32, results.filter(holds).length) : undefined)],
  ['arrayFirst', (results, elements) => chosenObjects(results, elements)?.[0]],
  [
    'arrayFilter',
    (results, elements, { objectType }) => {
      const chosen = chosenObjects(results, elements);
      return chosen && new ObjectList(arrayOf(objectType), chosen as Values, elements);
    },
  ],
]);

const verdictOf = (truth: number) => (truth === 1 ? TRUE : FALSE);

const arrayElementsOf = (given: unknown) =>
  Array.isArray(given) || (given instanceof Typed && given.type instanceof ArrayType) ? elementsOf(given) : undefined;

/** Keeps the results of a lambda over an array that is not empty. */
const collecting = (conclude: Fold<unknown[]>['conclude']) =>
  folding<unknown[]>({
    elementsOf(list) {
      const elements = arrayElementsOf(list);
      return elements?.length === 0 ? undefined : elements;
    },
    start: startResults,
    next: addResult,
    conclude,
  });

/** For `arrayExists` and `arrayAll` over one array, which need no results but the first that decides. */
function quantifier(
  trees: InferredTrees,
  wanted: boolean,
  lambda: InferredLambda,
  list: Operand,
  call: CallSite,
  site: Site,
): Tree {
  const { context, builder } = trees;
  const test = lambda.bind((body) =>
    trees.condition(body, site, (value) => {
      call.run([[value], [value]]);
      return null;
    }),
  );
  const { start, next, last } = quantifying(wanted, context.lazy);
  const quick = folding({ elementsOf: arrayElementsOf, start, next, last, conclude: verdictOf });
  const run = ([, given]: unknown[]) => call.run([noResults(), given]);
  const dryRun = ([, given]: unknown[]) => call.dryRun([noResults(), given]);
  return builder.dispatch(
    InferredType,
    dispatchOf({ quick, run, dryRun }),
    [test, trees.inferred(list.tree, site)],
    site,
  );
}

export function bindOverInferred(
  trees: InferredTrees,
  definition: FunctionDefinition,
  lambda: InferredLambda,
  operands: readonly Operand[],
  site: Site,
): Tree {
  const { context, builder } = trees;
  const { name, parameters } = definition;
  const call = trees.siteOf(definition, site, [lambda.span, ...operands.map(({ span }) => span)], true);
  const isSimple = operands.length === 1 && lambda.parameterCount === 1;
  if (isSimple && (name === 'arrayExists' || name === 'arrayAll'))
    return quantifier(trees, name === 'arrayExists', lambda, operands[0], call, site);

  const feeder = new Feeder(definition, lambda, context.inference);
  // With a lambda, `arraySum` and its kin are that of the lambda's results.
  const quick = parameters[0].isOptional ? quickKernelOf(name, [undefined], context) : undefined;
  const answer = (isDry: boolean) => (values: unknown[]) => {
    const [f, dryLambda] = values as Lambda[];
    const args = values.slice(2);
    if (isFold(definition)) return fold(feeder, isDry ? dryLambda : f, args, isDry);
    const collections = parameters.length === 2 ? args : args.slice(parameters.length - 2);
    const columns = feeder.columnsOf(collections);
    if (!columns) return call.run([noResults(), ...args]);
    if (isDry || columns[0].length === 0)
      return (isDry ? call.dryRun : call.run)([feeder.emptyResults(dryLambda, collections), ...args]);
    const results = feeder.results(f, columns);
    return quick?.(results) ?? call.run([results, ...args]);
  };
  // The usual call: one array, of objects or of whatever else needs no type.
  const conclude = isSimple && !feeder.isOverMap && CONCLUSIONS.get(name);
  const overOneArray = collecting(
    (results, elements, list) =>
      (conclude ? conclude(results, elements, context.inference) : quick?.(results)) ?? call.run([results, list]),
  );
  const f = lambda.bind((body) => trees.inferred(body, site));
  const args = [f, builder.dry(f, true), ...operands.map(({ tree }) => trees.inferred(tree, site))];
  return builder.dispatch(
    InferredType,
    dispatchOf({
      run: answer(false),
      dryRun: answer(true),
      quick: isSimple && !feeder.isOverMap && parameters.length === 2 ? overOneArray : undefined,
    }),
    args,
    site,
  );
}
