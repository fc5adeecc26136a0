import { lazy } from '../../../algorithms/caches/lazy.js';
import type { Aggregate } from './aggregate.js';
import { mappedArrays } from './by-key.js';
import * as collections from './collections.js';
import { moments } from './moments.js';
import * as picks from './picks.js';
import { quantiles } from './quantiles.js';
import * as totals from './totals.js';

export const aggregates = lazy(
  () =>
    new Map<string, Aggregate>([
      ...[totals, picks, collections].flatMap((module) => Object.entries(module)),
      ...quantiles(),
      ...moments(),
      ...mappedArrays(),
    ]),
);

/** The names of standard SQL and of other databases, which match in any letter case. */
const ANY_CASE: Readonly<Record<string, string>> = {
  count: 'count',
  sum: 'sum',
  avg: 'avg',
  min: 'min',
  max: 'max',
  corr: 'corr',
  any_value: 'any',
  first_value: 'any',
  last_value: 'anyLast',
  min_by: 'argMin',
  max_by: 'argMax',
  std: 'stddevPop',
  stddev: 'stddevSamp',
  stddev_pop: 'stddevPop',
  stddev_samp: 'stddevSamp',
  var_pop: 'varPop',
  var_samp: 'varSamp',
  covar_pop: 'covarPop',
  covar_samp: 'covarSamp',
  bit_and: 'groupBitAnd',
  bit_or: 'groupBitOr',
  bit_xor: 'groupBitXor',
  array_agg: 'groupArray',
  group_concat: 'groupConcat',
  string_agg: 'groupConcat',
};

export function findAggregate(name: string): Aggregate | undefined {
  const lower = name.toLowerCase();
  return aggregates().get(Object.hasOwn(ANY_CASE, lower) ? ANY_CASE[lower] : name);
}
