import {
  baseType,
  type DataType,
  findComparator,
  isNullable,
  MapType,
  nullable,
  UInt8,
  UInt64,
  type Value,
  type Values,
} from '../../types/index.js';
import { elementMatcher } from '../core/element-search.js';
import { type Argument, any, array, type Call, defineFunction, either, map } from '../framework/index.js';
import { arithmeticCost, isAbsent, orNull, unifyElements } from './elements.js';
import { countArraysWith, type Numbered, numberer } from './numbering.js';

type Matcher = (element: Value, needle: Value) => boolean;
type Search = (values: Values, needle: Value) => number;

const needleSearch = (
  name: string,
  summary: string,
  bind: (matches: Matcher, element: DataType, needle: Argument, call: Call) => Search,
) =>
  defineFunction({
    name,
    summary,
    example: `${name}([1, 5, 5, 8], 5)`,
    parameters: [orNull(array('array')), any('element')],
    handlesNull: true,
    lowCardinality: 'drop',
    bind([source, needle], call) {
      if (isAbsent(source, call.lenient)) return source;
      const { element } = source.type;
      const run = bind(elementMatcher(element, needle.type, call), element, needle, call);
      return { type: UInt64, cost: element.equals(needle.type) ? 1 : arithmeticCost(element), run };
    },
  });

const linearSearch =
  (matches: Matcher): Search =>
  (values, needle) =>
    values.findIndex((value) => matches(value, needle)) + 1;

function binarySearch(matches: Matcher, element: DataType, sought: Argument, call: Call): Search {
  // As in ClickHouse, so that the answers agree for most arrays that are not sorted after all.
  const isPlain = sought.constant !== undefined && !isNullable(element) && !isNullable(sought.type);
  const compare = isPlain && findComparator(element, sought.type, call.lenient);
  if (!compare) return linearSearch(matches);
  return (values, needle) => {
    let [low, high] = [0, values.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compare(values[middle], needle) >= 0) high = middle;
      else low = middle + 1;
    }
    return low < values.length && matches(values[low], needle) ? low + 1 : 0;
  };
}

export const needleSearches = [
  needleSearch('indexOf', 'The position of the first element that equals a value, or 0.', linearSearch),
  needleSearch('indexOfAssumeSorted', 'Like indexOf, for an array that is in ascending order.', binarySearch),
  needleSearch(
    'countEqual',
    'The number of elements that equal a value. NULL can be counted.',
    (matches) => (values, needle) => values.reduce<number>((count, value) => count + +matches(value, needle), 0),
  ),
];

export const arrayRemove = defineFunction({
  name: 'arrayRemove',
  anyCaseAliases: ['array_remove'],
  summary: 'The array without the elements that equal a value. NULL can be removed.',
  example: 'arrayRemove([1, 2, 1, 3], 1)',
  parameters: [orNull(array('array')), any('element')],
  handlesNull: true,
  bind([source, needle], call) {
    if (isAbsent(source, call.lenient)) return source;
    const { type } = source;
    const equals = call.resolve('equals', [type.element, needle.type]).run;
    return {
      type,
      cost: 1 + arithmeticCost(type.element),
      run: (values, unwanted) =>
        values.filter((value) => (value === null || unwanted === null ? value !== unwanted : !equals(value, unwanted))),
    };
  },
});

/** Knuth–Morris–Pratt. */
function containsRun({ ids: [all, run] }: Numbered): boolean {
  const borders = [0];
  const advance = (matched: number, id: number) => {
    let length = matched;
    while (length > 0 && run[length] !== id) length = borders[length - 1];
    return run[length] === id ? length + 1 : 0;
  };
  for (let i = 1; i < run.length; i++) borders.push(advance(borders[i - 1], run[i]));
  let matched = 0;
  for (let i = 0; i < all.length && matched < run.length; i++) matched = advance(matched, all[i]);
  return matched === run.length;
}

/** Against so few elements a scan is faster than a table, and still linear. */
const LONGEST_SCANNED = 6;

const containment = (
  name: string,
  summary: string,
  holds: (numbered: Numbered) => boolean,
  quantifier?: 'some' | 'every',
) =>
  defineFunction({
    name,
    summary,
    example: `${name}([1, 2, 3], [3, 1])`,
    parameters: [array('array'), array('elements')],
    bind(arrays, call) {
      const element = unifyElements(arrays, call);
      const number = numberer(element, 'value');
      const scan = baseType(element).isPrimitive ? quantifier : undefined;
      return {
        type: UInt8,
        run(values, wanted) {
          if (!scan || Math.min(values.length, wanted.length) > LONGEST_SCANNED)
            return +holds(number([values, wanted]));
          return +wanted[scan]((item) => values.some((value) => value === item));
        },
      };
    },
  });

export const containments = [
  containment(
    'hasAll',
    'Whether an array has every element of another.',
    (numbered) => {
      const counts = countArraysWith(numbered);
      return numbered.ids[1].every((id) => counts[id] === 2);
    },
    'every',
  ),
  containment(
    'hasAny',
    'Whether two arrays share an element.',
    (numbered) => countArraysWith(numbered).includes(2),
    'some',
  ),
  containment('hasSubstr', 'Whether an array has all of another as one unbroken run.', containsRun),
];

export const arrayElementOrNull = defineFunction({
  name: 'arrayElementOrNull',
  summary: 'Like `a[i]`, but NULL where there is no such element.',
  example: 'arrayElementOrNull([10, 20], 3)',
  parameters: [either(array('collection'), map('collection')), any('index')],
  cost: 0,
  bind([collection, index], call) {
    const { type } = collection;
    // The default of a Nullable is NULL.
    const parts = type instanceof MapType ? [type.keyType, nullable(type.valueType)] : [nullable(type.element)];
    return call.resolve('arrayElement', [type.withParts(parts), index.type]);
  },
});
