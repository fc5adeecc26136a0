import { ArrayType, isNullable, Nothing, nullable, TupleType, type Values } from '../../types/index.js';
import { array, defineFunction, Fault, reserveArray, rest } from '../framework/index.js';
import { arrayOf, concatenate, rowsOf, wrappedInteger, zip } from './elements.js';

export const arrayFlatten = defineFunction({
  name: 'arrayFlatten',
  looksInside: 'common',
  anyCaseAliases: ['flatten'],
  summary: 'The innermost elements of nested arrays, as one array.',
  example: 'arrayFlatten([[[1], [2]], [[3]]])',
  parameters: [array('array')],
  bind([source]) {
    let { type } = source;
    let depth = 0;
    for (; type.element instanceof ArrayType; depth++) type = type.element;
    return {
      type,
      run(values) {
        let flat = values;
        for (let level = 0; level < depth; level++) flat = concatenate(flat as Values[]);
        return flat;
      },
    };
  },
});

export const arrayZip = defineFunction({
  name: 'arrayZip',
  summary: 'A tuple for each position of arrays of one length.',
  example: "arrayZip(['a', 'b'], [1, 2])",
  parameters: [rest(array('array'))],
  returns: ([arrays]) => new ArrayType(new TupleType(arrays.map(({ type }) => type.element))),
  run: zip,
});

export const arrayZipUnaligned = defineFunction({
  name: 'arrayZipUnaligned',
  summary: 'A tuple for each position of the longest array, with NULL where another has ended.',
  example: "arrayZipUnaligned(['a'], [1, 2])",
  parameters: [rest(array('array'))],
  returns([arrays]) {
    const elements = arrays.map((source) => {
      const element = nullable(source.type.element);
      if (!isNullable(element)) throw source.wrongType('an Array whose elements can be Nullable');
      return element;
    });
    return new ArrayType(new TupleType(elements));
  },
  run(arrays) {
    const longest = arrays.reduce((length, values) => Math.max(length, values.length), 0);
    return rowsOf(arrays, longest);
  },
});

export const arrayTranspose = defineFunction({
  name: 'arrayTranspose',
  summary: 'The columns of a matrix that is given as rows of one length.',
  example: 'arrayTranspose([[1, 2], [3, 4]])',
  parameters: [array('rows')],
  returns([rows], call) {
    const { element } = rows.type;
    if (element instanceof ArrayType || (call.lenient && element === Nothing)) return rows.type;
    throw rows.wrongType('an Array of arrays');
  },
  run: (rows: readonly Values[]) => zip(rows),
});

export const arrayShingles = defineFunction({
  name: 'arrayShingles',
  summary: 'Every run of a given number of neighbouring elements.',
  example: 'arrayShingles([1, 2, 3, 4], 3)',
  parameters: [array('array'), wrappedInteger('length')],
  returns: ([source]) => new ArrayType(source.type),
  run(values, length) {
    if (length < 1 || length > values.length)
      throw new Fault('BAD_ARGUMENTS', `the length must be from 1 to the array's ${values.length}, not ${length}`);
    const count = values.length - length + 1;
    for (let i = 0; i < count; i++) reserveArray(length);
    return arrayOf(count, (start) => values.slice(start, start + length));
  },
});
