import {
  baseType,
  type Comparator,
  ContainerType,
  type DataType,
  FloatType,
  isNullable,
  TupleType,
  type Values,
} from '../../types/index.js';

export type Direction = 'ascending' | 'descending';

/** Where one container starts with all of the other, `sign` says whether the longer comes last. */
function itemByItem(type: ContainerType, orderFor: (type: DataType) => Comparator, sign: 1 | -1): Comparator {
  const orders = (type instanceof TupleType ? type.elements : [type.itemType(0)]).map(orderFor);
  return (a: Values, b: Values) => {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = orders[i % orders.length](a[i], b[i]);
      if (order !== 0) return order;
    }
    return sign * (a.length - b.length);
  };
}

function descendingOrder(type: DataType): Comparator {
  const base = baseType(type);
  if (base !== type) {
    const inner = descendingOrder(base);
    return isNullable(type) ? (a, b) => (a === null || b === null ? type.compare(a, b) : inner(a, b)) : inner;
  }
  if (type instanceof FloatType) return (a: number, b: number) => type.compare(-a, -b);
  if (!(type instanceof ContainerType)) return (a, b) => type.compare(b, a);
  return itemByItem(type, descendingOrder, -1);
}

/** In either direction nan and then NULL come last, at any depth. */
export const orderOf = (type: DataType, direction: Direction): Comparator =>
  direction === 'ascending' ? (a, b) => type.compare(a, b) : descendingOrder(type);

/** Ascending, with NULL first at any depth: the order in which aggregate functions compare. */
export function orderWithNullFirst(type: DataType): Comparator {
  const base = baseType(type);
  const order = base instanceof ContainerType ? itemByItem(base, orderWithNullFirst, 1) : orderOf(base, 'ascending');
  return isNullable(type) ? (a, b) => (a === null || b === null ? type.compare(b, a) : order(a, b)) : order;
}
