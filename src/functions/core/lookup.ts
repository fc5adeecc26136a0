import { KeyMap } from '../../algorithms/collections/key-index.js';
import {
  baseType,
  caster,
  conversionFault,
  type DataType,
  isNullable,
  isOnlyNull,
  NumberType,
  StringType,
  type Value,
} from '../../types/index.js';
import {
  type Argument,
  any,
  array,
  blaming,
  chargeValue,
  constant,
  defineFunction,
  excerpt,
  Fault,
  optional,
  rest,
} from '../framework/index.js';
import { isPaddedInto } from './condition.js';
import { exactConverter } from './exact-conversion.js';
import { keepingLowCardinality } from './low-cardinality.js';

/** Without a fallback, ClickHouse wants the value and its replacements to be held alike. */
function kindOf(type: DataType): 'string' | 'number' | 'other' {
  if (type === StringType) return 'string';
  return typeof type.defaultValue === 'number' ? 'number' : 'other';
}

export const transform = defineFunction({
  name: 'transform',
  summary: 'The element of `to` at the place where a value stands in `from`; else the fallback, or the value itself.',
  example: "transform(2, [1, 2], ['one', 'two'], 'many')",
  parameters: [any('x'), constant(array('from')), constant(array('to')), optional(any('fallback'))],
  staysColumn: true,
  handlesNull: true,
  cost: 0,
  bind([x, from, to, fallback], call) {
    const canMatch = from.constant.length > 0 && !isOnlyNull(x.type);
    if (canMatch && from.constant.length !== to.constant.length)
      throw to.fault('BAD_ARGUMENTS', 'the two arrays differ in length');
    if (!fallback && !call.lenient && kindOf(x.type) !== kindOf(to.type.element))
      throw to.wrongType(`an Array of values like ${excerpt(x.type.name)} when there is no fallback`);
    const otherwise = fallback ?? x;
    const type = call.commonType([to.type.element, otherwise.type]);
    const [castResult, castOtherwise] = [caster(to.type.element, type), caster(otherwise.type, type)];
    const table = new KeyMap<Value>();
    blaming(from, () => {
      const toKey = exactConverter(from.type.element, x.type);
      from.constant.forEach((item, i) => {
        if (item === null && !isNullable(x.type) && !call.lenient)
          throw conversionFault(from.type.element, x.type, item);
        const value = isOnlyNull(x.type) ? undefined : toKey(item);
        if (value === undefined) return;
        const key = x.type.key(value);
        if (table.get(key) === undefined) table.add(key, castResult(to.constant[i]));
      });
    });
    return {
      type,
      run(value, _from, _to, alternative) {
        chargeValue(value, 1);
        const found = table.get(x.type.key(value));
        return found === undefined ? castOtherwise(alternative === undefined ? value : alternative) : found;
      },
    };
  },
});

export const caseWithExpression = defineFunction({
  name: 'caseWithExpression',
  aliases: ['caseWithExpr'],
  summary: 'The result after the first candidate that equals a value, or the last argument, as `CASE x WHEN … END`.',
  example: "CASE 2 WHEN 1 THEN 'one' WHEN 2 THEN 'two' ELSE 'many' END",
  parameters: [any('x'), rest(any('candidatesAndResults'), 3)],
  staysColumn: true,
  handlesNull: true,
  bind([x, args], call) {
    if (args.length % 2 === 0)
      throw new Fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', 'takes pairs of candidate and result, and a last result');
    const test = (candidate: Argument) => {
      // ClickHouse reads a constant candidate as the type of the value.
      const isAsText =
        baseType(x.type) === StringType &&
        baseType(candidate.type) instanceof NumberType &&
        candidate.constant !== undefined;
      // Here NULL matches NULL.
      const name = isNullable(x.type) && isNullable(candidate.type) ? 'isNotDistinctFrom' : 'equals';
      return call.apply(name, [x, isAsText ? call.apply('toString', [candidate]) : candidate]);
    };
    const branches = args.map((arg, i) => (i % 2 === 0 && i < args.length - 1 ? test(arg) : arg));
    // Unlike `if`, it drops the padding of a FixedString that becomes a String.
    const results = args.filter((_, i) => i % 2 === 1 || i === args.length - 1);
    const hasString = results.some(({ type }) => baseType(type) === StringType);
    const unpadded = (arg: Argument) =>
      hasString && isPaddedInto(arg.type, StringType) ? call.apply('toString', [arg]) : arg;
    return keepingLowCardinality(call.apply('multiIf', branches.map(unpadded)), [x, ...args]);
  },
});
