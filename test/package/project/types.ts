// Tests of the types alone, checked by the oldest and the newest TypeScript.
import {
  type CheckResult,
  check,
  compile,
  createEnvironment,
  type Environment,
  type Expression,
  type ExpressionError,
  evaluate,
  type ValuesOf,
} from 'chexpr';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const typeOf = <Actual>(_: Actual) => ({ is: <Wanted>(..._: Same<Actual, Wanted> extends true ? [] : [never]) => {} });

// Without type arguments all is as it was, and a result is not taken on trust.
typeOf(evaluate('1')).is<unknown>();
typeOf(compile('1').evaluate({ any: 1 })).is<unknown>();
// @ts-expect-error: unknown is no number
export const untyped: number = evaluate('1');
export const fake: Pick<Environment, 'evaluate' | 'compile' | 'check'> = {
  evaluate: (source, values) => `${source.length} ${values}`,
  compile: (source) => compile(source.trim()) as Expression,
  check: (source, options) => check(source, options),
};
export const wrapped: typeof evaluate = (source, values, options) => {
  const result = evaluate(source, values, options);
  return result;
};
export const stored: ReturnType<typeof compile> = compile('1') as Expression;
export const checked: ReturnType<typeof check> = check('1') as CheckResult;
export const severities: ('error' | 'warning')[] = check('1').diagnostics.map(({ severity }) => severity);

typeOf(evaluate<number>('1')).is<number>();
typeOf(createEnvironment().evaluate<string[]>('a', { a: ['x'] })).is<string[]>();
typeOf(check('1', { advice: true }).diagnostics[0].severity).is<'error' | 'warning' | 'advice'>();

const variables = {
  price: 'Decimal(9, 2)',
  id: 'UInt64',
  coupon: 'LowCardinality(Nullable(String))',
  placed: "DateTime64(3, 'UTC')",
  status: "Enum8('open' = 1, 'on hold' = 2)",
  'user.age': 'UInt8',
  'user.address.city': 'String',
  'extra.note': 'Nullable(String)',
  items: 'Array(Tuple(cost Decimal(9, 2), `unit name` Nullable(String), vip Bool))',
  pair: 'Tuple(Decimal(9, 2), String)',
  rates: 'Map(String, Array(Float64))',
} as const;
type Order = ValuesOf<typeof variables>;

const order: Order = {
  price: '19.99',
  id: 1n,
  placed: new Date(),
  status: 'on hold',
  user: { age: 30, address: { city: 'Bern' } },
  items: [{ cost: 1, vip: true }],
  pair: [1, 'a'],
  rates: { EUR: [1] },
};
const total = compile<Order, string>('price', { variables });
typeOf(total.evaluate(order)).is<string>();
export const matching: Order[] = [order].filter(total.test);
total.text({ ...order, coupon: null, extra: { note: 'a' }, rates: new Map([['EUR', new Set([1])]]) });

// @ts-expect-error: fields are missing
total.evaluate({ price: 1 });
// @ts-expect-error: no such label
total.test({ ...order, status: 'closed' });
// @ts-expect-error: text is no UInt8
total.test({ ...order, user: { ...order.user, age: '30' } });
// @ts-expect-error: a field of an element is missing
total.test({ ...order, items: [{ cost: 1 }] });
// @ts-expect-error: an element is missing
total.test({ ...order, pair: [1] });
// @ts-expect-error: only a Nullable takes null
total.test({ ...order, id: null });
// @ts-expect-error: the values of the map are arrays
total.test({ ...order, rates: { EUR: 1 } });

// Without `as const` only the names are known.
export const loose: ValuesOf<{ a: string }> = { a: Symbol() };
export const open: ValuesOf<Record<string, string>> = { anything: 1 };

type Code = ExpressionError['code'];
export const codes: Code[] = ['SYNTAX_ERROR', String(1)];
export const offered: Extract<Code, 'TYPE_MISMATCH'> = 'TYPE_MISMATCH';
