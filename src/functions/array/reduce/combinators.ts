// Binds a name such as `avgOrNullIf`. The last suffix sees the rows first, and hands them on to the rest of the name.
import { suggest } from '../../../algorithms/text/nearest-name.js';
import {
  ArrayType,
  baseType,
  type DataType,
  DynamicType,
  IntegerType,
  isNullable,
  isOnlyNull,
  MapType,
  Nothing,
  NullType,
  nullable,
  StringType,
  UInt64,
  type Values,
} from '../../../types/index.js';
import { chargeValue, checkDepth, excerpt, Fault } from '../../framework/index.js';
import { checkSameLength, concatenate } from '../elements.js';
import { rowNumberer } from '../numbering.js';
import { type Aggregate, type Reducer, typeFault, type Use } from './aggregate.js';
import { overMaps } from './by-key.js';
import { aggregates, findAggregate } from './catalog.js';

type Binder = (types: readonly DataType[]) => Reducer;
type Combinator = (inner: Binder, types: readonly DataType[], use: Use) => Reducer;

const FILTER_PASSES = 4;

function rowsWhere(columns: readonly Values[], holds: (row: number) => boolean): Values[] {
  chargeValue(columns, FILTER_PASSES);
  const rows = columns[0].map((_, row) => row).filter(holds);
  return columns.map((column) => rows.map((row) => column[row]));
}

const conditional: Combinator = (inner, types, { lenient }) => {
  const given = types[types.length - 1];
  const condition = baseType(given);
  const isFlag = condition instanceof IntegerType && (lenient || (condition.bits === 8 && !condition.signed));
  if (!isFlag && !isOnlyNull(given) && !(lenient && condition === Nothing))
    throw typeFault('conditions (UInt8 or Bool) in the last array', given);
  const { type, run } = inner(types.slice(0, -1));
  return {
    type,
    run(columns) {
      const conditions = columns[columns.length - 1];
      // countIf has no other column, and counts the conditions.
      return run(rowsWhere(columns.slice(0, Math.max(columns.length - 1, 1)), (row) => Boolean(conditions[row])));
    },
  };
};

const distinct: Combinator = (inner, types) => {
  const { type, run } = inner(types);
  const numberRows = rowNumberer(types);
  return {
    type,
    run(columns) {
      let seen = 0;
      const isFirst = numberRows(columns).map((id) => id === seen && ++seen > 0);
      return run(rowsWhere(columns, (row) => isFirst[row]));
    },
  };
};

const flattened: Combinator = (inner, types, { lenient }) => {
  const { type, run } = inner(
    types.map((given) => {
      if (given instanceof ArrayType) return given.element;
      if (lenient && given === Nothing) return given;
      throw typeFault('arrays', given);
    }),
  );
  return {
    type,
    run(columns) {
      const arrays = columns as readonly (readonly Values[])[];
      if (arrays.length > 1) for (const row of arrays[0].keys()) checkSameLength(arrays.map((column) => column[row]));
      return run(arrays.map(concatenate));
    },
  };
};

const byKey: Combinator = (inner, types, { lenient }) => {
  // An inferred array may be empty.
  const map = lenient && types[0] === Nothing ? new MapType(StringType, Nothing) : types[0];
  if (map instanceof MapType && types.length === 1) return overMaps(map, inner([map.valueType]));
  throw typeFault('maps, in one array', map);
};

const orFallback =
  (typeOf: (type: DataType) => DataType): Combinator =>
  (inner, types) => {
    const reducer = inner(types);
    const type = typeOf(reducer.type);
    return { type, run: (columns) => (columns[0].length === 0 ? type.defaultValue : reducer.run(columns)) };
  };

const COMBINATORS: Readonly<Record<string, Combinator>> = {
  If: conditional,
  Distinct: distinct,
  Array: flattened,
  Map: byKey,
  OrNull: orFallback(nullable),
  OrDefault: orFallback((type) => type),
};

/** Gives the aggregate that a name starts with, and its suffixes from the innermost on. */
function splitName(whole: string): [name: string, aggregate: Aggregate, suffixes: string[]] {
  const suffixes: string[] = [];
  for (let name = whole; ; ) {
    const aggregate = findAggregate(name);
    if (aggregate) return [name, aggregate, suffixes];
    const suffix = Object.keys(COMBINATORS).find((candidate) => name.endsWith(candidate));
    if (!suffix) {
      throw new Fault('UNKNOWN_AGGREGATE_FUNCTION', `the aggregate function '${excerpt(whole)}' is not available`, {
        hint: suggest(name, aggregates().keys()) ?? `There are ${[...aggregates().keys()].sort().join(', ')}.`,
      });
    }
    if (suffix === suffixes[0] && suffix !== 'Array') throw new Fault('ILLEGAL_AGGREGATION', `-${suffix} is repeated`);
    checkDepth(suffixes.unshift(suffix), 'combinators');
    name = name.slice(0, -suffix.length);
  }
}

function checkCount(name: string, noun: string, count: number, [fewest, most]: readonly number[]): void {
  if (count >= fewest && count <= most) return;
  const [bound, wanted] = count < fewest ? ['at least', fewest] : ['at most', most];
  const amount = `${fewest === most ? '' : `${bound} `}${wanted} ${noun}${wanted === 1 ? '' : 's'}`;
  throw new Fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', `${name} takes ${amount}, not ${count}`);
}

/** Rows with a NULL are left out, and where none remains the result is NULL if it can be. */
function skippingNulls(bind: Binder, types: readonly DataType[], counts: boolean, { lenient }: Use): Reducer {
  // ClickHouse keeps the NULLs of a Dynamic, but those of an inferred array should not count for its being mixed.
  if (!types.some((type) => isNullable(type) || (lenient && type instanceof DynamicType))) return bind(types);
  if (!lenient && types.some(isOnlyNull))
    return counts ? { type: UInt64, run: () => 0 } : { type: NullType, run: () => null };
  const inner = bind(types.map(baseType));
  const type = counts ? inner.type : nullable(inner.type);
  return {
    type,
    run(columns) {
      const present = rowsWhere(columns, (row) => columns.every((column) => column[row] !== null));
      return present[0].length === 0 && isNullable(type) ? null : inner.run(present);
    },
  };
}

export function bindAggregate(whole: string, columnTypes: readonly DataType[], use: Use): Reducer {
  const [name, aggregate, suffixes] = splitName(whole);
  checkCount(name, 'parameter', use.parameters.length, aggregate.parameters ?? [0, 0]);
  const binderWith =
    (suffixCount: number): Binder =>
    (given) => {
      const suffix = suffixes[suffixCount - 1];
      if (suffix && given.length === 0) checkCount(name + suffix, 'array', 0, [1, 1]);
      // A NULL condition is false, and says nothing about the result.
      if (suffix === 'If') return conditional(binderWith(suffixCount - 1), given, use);
      const bind: Binder = (types) => {
        if (!suffix) {
          checkCount(name, 'array', types.length, aggregate.columns ?? [1, 1]);
          return aggregate.bind(types, use);
        }
        const isMapped =
          suffix === 'Map' && suffixCount === 1 && !(types[0] instanceof MapType || types[0] === Nothing);
        const mapped = isMapped ? findAggregate(`${name}MappedArrays`) : undefined;
        return mapped ? mapped.bind(types, use) : COMBINATORS[suffix](binderWith(suffixCount - 1), types, use);
      };
      return skippingNulls(bind, given, aggregate.counts === true, use);
    };
  return binderWith(suffixes.length)(columnTypes);
}
