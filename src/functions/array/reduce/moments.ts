// Spread, shape and correlation, from sums of powers as in ClickHouse. Values that are far from 0 and near each other
// lose digits that way, here as there.
import type { Round } from '../../../algorithms/numbers/float-sums.js';
import type { Int } from '../../../algorithms/numbers/integer.js';
import {
  type DataType,
  Float32,
  Float64,
  isNativeNumber,
  NumberType,
  TupleType,
  type Value,
} from '../../../types/index.js';
import { charge } from '../../framework/index.js';
import { type Aggregate, orNumbers, TWO, typeFault, type Use, withoutLabels } from './aggregate.js';

const PRODUCT_COST = 2;

/** The columns as floats, with the rounding that follows each operation on them. */
class Sample {
  readonly count: number;

  constructor(
    private readonly columns: readonly (readonly number[])[],
    readonly round: Round,
  ) {
    this.count = columns[0].length;
  }

  /** The sum over all rows of the product of these columns: `sum(0, 0)` is that of the squares of the first. */
  sum(...factors: number[]): number {
    const { columns, count, round } = this;
    charge(count * factors.length * PRODUCT_COST);
    let total = 0;
    for (let row = 0; row < count; row++) {
      let product = 1;
      for (const factor of factors) product = round(product * columns[factor][row]);
      total = round(total + product);
    }
    return total;
  }

  /** `a * b / count` */
  perRow(a: number, b: number): number {
    return this.round(this.round(a * b) / this.count);
  }

  /** Of the first column with `other`. `lost` is 1 for a sample and 0 for a population. */
  covariance(other: number, lost: number): number {
    if (this.count <= lost) return Number.NaN;
    return this.round(this.round(this.sum(0, other) - this.perRow(this.sum(0), this.sum(other))) / (this.count - lost));
  }

  variance(lost: number): number {
    return Math.max(this.covariance(0, lost), 0);
  }

  /** The third or fourth central moment, in standard deviations. */
  standardMoment(order: 3 | 4, lost: number): number {
    const { round } = this;
    const variance = this.variance(lost);
    if (!(variance > 0)) return Number.NaN;
    const first = this.sum(0);
    const terms =
      order === 3
        ? [3 * this.sum(0, 0), this.sum(0, 0, 0)]
        : [6 * this.sum(0, 0), 4 * this.sum(0, 0, 0), this.sum(0, 0, 0, 0)];
    const central = terms.reduce(
      (inner, term) => round(round(term) - this.perRow(inner, first)),
      round((order - 1) * first),
    );
    return round(central / this.count) / variance ** (order / 2);
  }

  /** `count` squared times the covariance of two columns. */
  comoment(a: number, b: number): number {
    const { round } = this;
    return round(round(this.count * this.sum(a, b)) - round(this.sum(a) * this.sum(b)));
  }
}

function numberTypes(types: readonly DataType[], use: Use): NumberType[] {
  return types.map((given) => {
    const type = orNumbers(given, use);
    if (type instanceof NumberType) return type;
    throw typeFault('numbers', type);
  });
}

const sampler =
  (types: readonly NumberType[], round: Round) =>
  (columns: readonly (readonly Value[])[]): Sample =>
    new Sample(
      columns.map((column, i) => column.map((value) => types[i].toFloat(value as Int))),
      round,
    );

const statistic = (compute: (sample: Sample) => number, isPaired = false): Aggregate => ({
  columns: isPaired ? TWO : undefined,
  bind(given, use) {
    const types = numberTypes(isPaired ? given : given.map(withoutLabels), use);
    const other = isPaired ? types.find((type) => !isNativeNumber(type)) : undefined;
    if (other) throw typeFault('floats or integers of at most 64 bits', other);
    const type = types.every((column) => column === Float32) ? Float32 : Float64;
    const sampleOf = sampler(types, (value) => type.round(value));
    return { type, run: (columns) => type.round(compute(sampleOf(columns))) };
  },
});

const simpleLinearRegression: Aggregate = {
  columns: TWO,
  bind(types, use) {
    const sampleOf = sampler(numberTypes(types, use), Number);
    return {
      type: new TupleType([Float64, Float64], ['k', 'b']),
      run(columns) {
        const sample = sampleOf(columns);
        const spread = sample.comoment(0, 0);
        const slope = spread === 0 ? Number.NaN : sample.comoment(0, 1) / spread;
        return [slope, (sample.sum(1) - slope * sample.sum(0)) / sample.count];
      },
    };
  },
};

const correlation = (sample: Sample): number =>
  sample.comoment(0, 1) / sample.round(Math.sqrt(sample.round(sample.comoment(0, 0) * sample.comoment(1, 1))));

export const moments = (): [string, Aggregate][] => [
  ['corr', statistic(correlation, true)],
  ['simpleLinearRegression', simpleLinearRegression],
  ...['Pop', 'Samp'].flatMap((suffix, lost): [string, Aggregate][] => [
    [`var${suffix}`, statistic((sample) => sample.variance(lost))],
    [`stddev${suffix}`, statistic((sample) => Math.sqrt(sample.variance(lost)))],
    [`skew${suffix}`, statistic((sample) => sample.standardMoment(3, lost))],
    [`kurt${suffix}`, statistic((sample) => sample.standardMoment(4, lost))],
    [`covar${suffix}`, statistic((sample) => sample.covariance(1, lost), true)],
  ]),
];
