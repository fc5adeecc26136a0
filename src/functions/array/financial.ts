import { precisePower } from '../../algorithms/numbers/precise-power.js';
import { bisectedRoot, newtonRoot } from '../../algorithms/numbers/root-finding.js';
import { type Bytes, decodeUtf8 } from '../../algorithms/text/utf8.js';
import { ArrayType, Float64, FloatType, isNativeNumber, Nothing } from '../../types/index.js';
import { DateType } from '../../types/time/index.js';
import {
  type Argument,
  array,
  type Call,
  charge,
  defineFunction,
  excerpt,
  Fault,
  nativeFloat,
  nativeInteger,
  optional,
  string,
} from '../framework/index.js';
import { NEVER_CONSTANT } from './elements.js';

type Numbers = readonly number[];

const LOWEST_RATE = -0.999999;
const HIGHEST_RATE = 100;
const TOLERANCE = 1e-6;
const POWER_COST = 130;
const DIVISION_COST = 2;
const DAYS_IN_YEAR = new Map([
  ['ACT_365F', 365],
  ['ACT_365_25', 365.25],
]);

const refusal = (reason: string) => new Fault('ILLEGAL_TYPE_OF_ARGUMENT', reason);

interface Series {
  readonly flows: Argument<unknown, ArrayType>;
  readonly rate: Argument<number> | undefined;
  readonly dates?: Argument<unknown, ArrayType>;
}

/** ClickHouse takes only floats for a rate and only signed numbers for flows, which inferred values cannot promise. */
function bindSeries({ flows, rate, dates }: Series, { lenient }: Call): FloatType {
  const { element } = flows.type;
  if (rate && !lenient && !(rate.type instanceof FloatType)) throw rate.wrongType('a float', 'Write 1.0 for 1.');
  if (!(isNativeNumber(element) ? element.signed || lenient : element === Nothing && lenient))
    throw flows.wrongType('an Array of floats or of signed integers');
  flows.convertTo(new ArrayType(Float64));
  if (dates && !(dates.type.element instanceof DateType || (lenient && dates.type.element === Nothing)))
    throw dates.wrongType('an Array of Date or Date32', 'Convert it with arrayMap(d -> toDate(d), …).');
  return Float64;
}

/** The time of each flow, in years from the first. */
function yearsOf(flows: Numbers, days: Numbers, dayCount: Bytes): Numbers {
  const daysInYear = DAYS_IN_YEAR.get(dayCount);
  if (!daysInYear) throw refusal(`the day count must be ACT_365F or ACT_365_25, not ${excerpt(decodeUtf8(dayCount))}`);
  if (flows.length !== days.length) throw refusal(`there are ${flows.length} cash flows but ${days.length} dates`);
  return days.map((day) => (day - days[0]) / daysInYear);
}

function presentValue(rate: number, flows: Numbers, years: Numbers): number {
  if (rate <= -1) return Number.POSITIVE_INFINITY;
  charge(flows.length * POWER_COST);
  return flows.reduce((sum, flow, i) => sum + flow / precisePower(1 + rate, years[i]), 0);
}

function periodicPresentValue(rate: number, flows: Numbers, startsNow: number): number {
  if (flows.length === 0) throw refusal('there are no cash flows');
  if (rate <= -1) return Number.POSITIVE_INFINITY;
  charge(flows.length * DIVISION_COST);
  let growth = startsNow ? 1 : 1 + rate;
  let sum = 0;
  for (const flow of flows) {
    sum += flow / growth;
    growth *= 1 + rate;
  }
  return sum;
}

/** How the present value changes with the rate. The last digits of a root depend on the order of these operations. */
function slopeOf(rate: number, flows: Numbers, years: Numbers): number {
  charge(flows.length * POWER_COST);
  return flows.reduce((sum, flow, i) => sum - (flow * years[i]) / precisePower(1 + rate, years[i] + 1), 0);
}

function periodicSlope(rate: number, flows: Numbers): number {
  charge(flows.length * DIVISION_COST);
  let growth = 1 + rate;
  let sum = 0;
  for (let period = 1; period < flows.length; period++) {
    growth *= 1 + rate;
    sum -= (flows[period] * period) / growth;
  }
  return sum;
}

/** Without `years`, the flows are at equal intervals. */
function rateOfReturn(flows: Numbers, guess: number, years?: Numbers): number {
  const changesSign = flows.some((flow) => flow > 0) && flows.some((flow) => flow < 0);
  if (!changesSign || years?.some((year, i) => i > 0 && year <= years[i - 1])) return Number.NaN;
  const value = (rate: number) => (years ? presentValue(rate, flows, years) : periodicPresentValue(rate, flows, 1));
  const slope = (rate: number) => (years ? slopeOf(rate, flows, years) : periodicSlope(rate, flows));
  const rate = newtonRoot(value, slope, guess, LOWEST_RATE, HIGHEST_RATE);
  const isRoot = rate >= LOWEST_RATE && rate <= HIGHEST_RATE && Math.abs(value(rate)) < TOLERANCE;
  return isRoot || Number.isNaN(rate) ? rate : bisectedRoot(value, LOWEST_RATE, HIGHEST_RATE);
}

const GUESS = optional(nativeFloat('guess'), 0.1);
const DAY_COUNT = optional(string('dayCount'), 'ACT_365F');
const DATES = "[toDate('2024-01-01'), toDate('2025-01-01')]";

export const financialNetPresentValue = defineFunction({
  name: 'financialNetPresentValue',
  summary: 'What cash flows at equal intervals are worth now. With startsNow false, the first is one interval away.',
  example: 'financialNetPresentValue(0.25, [-100, 50, 125])',
  parameters: [nativeFloat('rate'), array('cashFlows'), optional(nativeInteger('startsNow'), 1)],
  ...NEVER_CONSTANT,
  returns: ([rate, flows], call) => bindSeries({ flows, rate }, call),
  run: periodicPresentValue,
});

export const financialNetPresentValueExtended = defineFunction({
  name: 'financialNetPresentValueExtended',
  summary: "What cash flows on given dates are worth on the first. dayCount is 'ACT_365F' or 'ACT_365_25'.",
  example: `round(financialNetPresentValueExtended(0.1, [-100, 120], ${DATES}), 2)`,
  parameters: [nativeFloat('rate'), array('cashFlows'), array('dates'), DAY_COUNT],
  ...NEVER_CONSTANT,
  returns: ([rate, flows, dates], call) => bindSeries({ flows, rate, dates }, call),
  run: (rate, flows: Numbers, days: Numbers, dayCount) => presentValue(rate, flows, yearsOf(flows, days, dayCount)),
});

export const financialInternalRateOfReturn = defineFunction({
  name: 'financialInternalRateOfReturn',
  summary: 'The rate at which cash flows at equal intervals are worth nothing now; nan if none is found.',
  example: 'round(financialInternalRateOfReturn([-100, 60, 60]), 4)',
  parameters: [array('cashFlows'), GUESS],
  ...NEVER_CONSTANT,
  returns: ([flows, rate], call) => bindSeries({ flows, rate }, call),
  run: (flows: Numbers, guess) => rateOfReturn(flows, guess),
});

export const financialInternalRateOfReturnExtended = defineFunction({
  name: 'financialInternalRateOfReturnExtended',
  summary:
    'The yearly rate at which cash flows on ascending dates are worth nothing on the first; nan if none is found.',
  example: `round(financialInternalRateOfReturnExtended([-100, 120], ${DATES}), 4)`,
  parameters: [array('cashFlows'), array('dates'), GUESS, DAY_COUNT],
  ...NEVER_CONSTANT,
  returns: ([flows, dates, rate], call) => bindSeries({ flows, rate, dates }, call),
  run: (flows: Numbers, days: Numbers, guess, dayCount) => rateOfReturn(flows, guess, yearsOf(flows, days, dayCount)),
});
