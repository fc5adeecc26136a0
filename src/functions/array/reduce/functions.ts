import { type Bytes, decodeUtf8 } from '../../../algorithms/text/utf8.js';
import { parseExpression } from '../../../parser/parse.js';
import {
  ArrayType,
  type DataType,
  isNativeInteger,
  Nothing,
  NullType,
  TupleType,
  type Values,
} from '../../../types/index.js';
import type { ArrayArgument } from '../../core/lambda-over-arrays.js';
import {
  array,
  attempt,
  blaming,
  type Call,
  type ConstantArgument,
  chargeValue,
  constant,
  defineFunction,
  Fault,
  rest,
  string,
} from '../../framework/index.js';
import { arithmeticCost, checkSameLength, isAbsent, orNull } from '../elements.js';
import type { Reducer, Use } from './aggregate.js';
import { bindAggregate } from './combinators.js';

const AGGREGATE = constant(string('aggregate'));
const ARRAYS = rest(orNull(array('array')), 1);
const TRAITS = { handlesNull: true, lowCardinality: 'drop' } as const;

function parseParameters(list: string): Use['parameters'] {
  if (list === '') return [];
  const call = attempt(() => parseExpression(`parameters${list}`));
  const args = call?.kind === 'call' && call.name === 'parameters' ? call.args : [];
  if (args.length > 0 && args.every((node) => node.kind === 'literal')) return args;
  throw new Fault('BAD_ARGUMENTS', "the parameters must be literals in parentheses, as in 'quantile(0.9)'");
}

function reducerOf(written: ConstantArgument<Bytes>, arrays: readonly ArrayArgument[], { lenient }: Call): Reducer {
  const text = decodeUtf8(written.constant);
  const [name] = text.split('(', 1);
  const parameters = blaming(written, () => parseParameters(text.slice(name.length)));
  return bindAggregate(
    name,
    arrays.map(({ type }) => type.element),
    { parameters, lenient },
  );
}

const passesOver = (arrays: readonly ArrayArgument[]): number =>
  1 + Math.max(...arrays.map(({ type }) => arithmeticCost(type.element)));

export const arrayReduce = defineFunction({
  name: 'arrayReduce',
  summary:
    "An aggregate function over the elements of arrays, such as 'median', 'quantile(0.9)', 'stddevSamp' or 'sumIf'.",
  example: "arrayReduce('median', [7, 1, 4, 2])",
  parameters: [AGGREGATE, ARRAYS],
  ...TRAITS,
  bind([name, arrays], call) {
    if (arrays.some((argument) => isAbsent(argument, call.lenient))) return call.constant(NullType, null);
    const { type, run } = reducerOf(name, arrays, call);
    return {
      type,
      cost: passesOver(arrays),
      run(_name, columns) {
        checkSameLength(columns);
        return run(columns);
      },
    };
  },
});

/** An inferred range may be an array, and its length has a sign. */
function isRange(type: DataType, { lenient }: Call): boolean {
  if (!(type instanceof TupleType))
    return lenient && (type === Nothing || (type instanceof ArrayType && isNativeInteger(type.element)));
  const [start, length, ...others] = type.elements;
  return isNativeInteger(start) && isNativeInteger(length) && (lenient || !length.signed) && others.length === 0;
}

/** A range that starts outside the array is empty. */
function rowsIn(range: Values, columns: readonly Values[]): Values[] {
  const [start, length] = range.map(Number);
  if (range.length !== 2 || length < 0) throw new Fault('BAD_ARGUMENTS', 'a range must be a start and a length from 0');
  const from = start < 0 ? columns[0].length + start : start - 1;
  return columns.map((column) => (from < 0 ? [] : column.slice(from, from + length)));
}

export const arrayReduceInRanges = defineFunction({
  name: 'arrayReduceInRanges',
  summary: 'For each (start, length), what arrayReduce gives for that slice of the arrays.',
  example: "arrayReduceInRanges('sum', [(1, 2), (-3, 3)], [7, 1, 4, 2])",
  parameters: [AGGREGATE, orNull(array('ranges')), ARRAYS],
  ...TRAITS,
  bind([name, ranges, arrays], call) {
    if ([ranges, ...arrays].some((argument) => isAbsent(argument, call.lenient))) return call.constant(NullType, null);
    if (!isRange(ranges.type.element, call)) throw ranges.wrongType('an Array of (start, unsigned length)');
    const { type, run } = reducerOf(name, arrays, call);
    const passes = passesOver(arrays);
    return {
      type: new ArrayType(type),
      run(_name, slices, columns) {
        checkSameLength(columns);
        return slices.map((range) => {
          const rows = rowsIn(range as Values, columns);
          chargeValue(rows, passes);
          return run(rows);
        });
      },
    };
  },
});
