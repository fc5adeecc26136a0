// Aggregates that give one of their values.
import { type DataType, DynamicType, FloatType, Nothing, NullType, type Values } from '../../../types/index.js';
import { type Direction, orderOf, orderWithNullFirst } from '../order.js';
import { type Aggregate, TWO, typeFault } from './aggregate.js';

type Chooser = (keys: Values) => number;

/** The value comes from the first column, and the choice is made by the last. */
const picking = (chooserFor: (keyType: DataType) => Chooser): Aggregate => ({
  bind(types, { lenient }) {
    if (types.includes(Nothing) && !lenient) throw typeFault('of some type', Nothing);
    const type = types[0] === Nothing ? NullType : types[0];
    const choose = chooserFor(types[types.length - 1]);
    return {
      type,
      run: (columns) => (columns[0].length === 0 ? type.defaultValue : columns[0][choose(columns[columns.length - 1])]),
    };
  },
});

/** The first of equals wins, and a nan only among nans. */
const extreme = (direction: Direction) =>
  picking((type) => {
    if (type instanceof DynamicType) throw typeFault('of one type', type);
    const sign = direction === 'descending' && !(type instanceof FloatType) ? -1 : 1;
    const order = type instanceof FloatType ? orderOf(type, direction) : orderWithNullFirst(type);
    return (keys) => keys.reduce<number>((best, key, i) => (sign * order(key, keys[best]) < 0 ? i : best), 0);
  });

export const any = picking(() => () => 0);
export const anyLast = picking(() => (keys) => keys.length - 1);
export const min = extreme('ascending');
export const max = extreme('descending');
export const argMin: Aggregate = { ...min, columns: TWO };
export const argMax: Aggregate = { ...max, columns: TWO };
