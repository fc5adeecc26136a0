import { encodeUtf8 } from '../../algorithms/text/utf8.js';
import {
  ArrayType,
  baseType,
  type DataType,
  isNullable,
  nullable,
  StringType,
  TupleType,
  type Values,
} from '../../types/index.js';
import { defineFunction, parameterKind, rest, tuple } from '../framework/index.js';
import { concatenate, isAbsent, orNull, zip } from './elements.js';

const namesOf = ({ elements, names }: TupleType) => elements.map((_, i) => encodeUtf8(names?.[i] ?? String(i + 1)));

export const tupleConcat = defineFunction({
  name: 'tupleConcat',
  summary: 'The elements of all the tuples, as one tuple.',
  example: "tupleConcat((1, 2), ('a', 'b'))",
  parameters: [rest(tuple('tuple'), 1)],
  returns: ([tuples]) => new TupleType(tuples.flatMap(({ type }) => type.elements)),
  run: concatenate,
});

export const tupleNames = defineFunction({
  name: 'tupleNames',
  summary: 'The names of the elements of a tuple, or their positions if they have none.',
  example: "tupleNames(CAST((1, 2), 'Tuple(a UInt8, b UInt8)'))",
  parameters: [tuple('tuple')],
  bind: ([{ type }], call) => call.constant(new ArrayType(StringType), namesOf(type)),
});

const nullableTuple = parameterKind<Values | null>('a Tuple', (type) => baseType(type) instanceof TupleType);

export const tupleToNameValuePairs = defineFunction({
  name: 'tupleToNameValuePairs',
  summary: 'A pair of name and value for each element of a tuple whose elements are of one type.',
  example: "tupleToNameValuePairs(CAST((1, 2), 'Tuple(a UInt8, b UInt8)'))",
  parameters: [orNull(nullableTuple('tuple'))],
  handlesNull: true,
  bind([source], call) {
    if (isAbsent(source, call.lenient)) return source;
    const type = baseType(source.type) as TupleType;
    const { elements } = type;
    if (!call.lenient && (elements.length === 0 || elements.some((element) => !element.equals(elements[0]))))
      throw source.wrongType('a Tuple whose elements are all of one type');
    // The array cannot be NULL, so its values are.
    const likeSource = (part: DataType) => (isNullable(source.type) ? nullable(part) : part);
    const common = call.commonType(elements);
    source.convertTo(likeSource(type.withParts(elements.map(() => common))));
    const element = likeSource(common);
    const names = namesOf(type);
    return {
      type: new ArrayType(new TupleType([StringType, element])),
      run: (values) => zip([names, values ?? names.map(() => element.defaultValue)]),
    };
  },
});
