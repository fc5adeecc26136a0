// The work that applications do, in the language of each evaluator, over events that come in several shapes.
import { seededRandom } from './measure.js';

const random = seededRandom(2);
const below = (n) => Math.floor(random() * n);
const pick = (...choices) => choices[below(choices.length)];
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const GROUPS = ['user', 'order', 'device', 'session', 'account', 'place'];
const WORDS = ['red', 'green', 'blue', 'team', 'pro', 'free', 'gold', 'north'];
/** Ninety nested fields: numbers and words in turn. */
const FIELDS = GROUPS.flatMap((group) => times(15, (i) => ({ group, key: `${group}${i}`, isText: i % 2 === 1 })));
const TERMS = times(12, (i) => `m${i + 1}`);
const EXTRAS = [{}, { retry: 1 }, { trace: 'a', hops: 2 }, { source: { name: 'api' } }];

function newEvent() {
  const event = { ...pick(...EXTRAS) };
  for (const group of GROUPS) event[group] = { ...pick(...EXTRAS) };
  for (const { group, key, isText } of FIELDS) event[group][key] = isText ? pick(...WORDS) : below(100);
  return {
    ...event,
    ...Object.fromEntries(TERMS.map((name) => [name, below(400) / 2])),
    items: times(1 + below(12), () => ({
      sku: `sku-${below(1e4)}`,
      kind: pick('pro', 'basic', 'basic', 'trial'),
      price: pick(below(80), below(8000) / 100),
      qty: 1 + below(5),
    })),
    tags: times(1 + below(6), () => pick(...WORDS)),
    title: `Größere ${pick(...WORDS)} Kiste für ${pick(...WORDS)} und ${pick(...WORDS)} Äpfel`,
    path: `/${pick('api', 'app', 'static')}/v${below(3)}/${pick(...WORDS)}`,
    coupon: pick(null, null, below(30)),
  };
}

const LIMIT = new Date('2024-03-01T00:00:00Z');
const someDate = () => new Date(LIMIT.getTime() + (below(2e6) - 1e6) * 1000);

/** Through JSON, as events usually arrive. */
export const events = JSON.parse(JSON.stringify(times(200, newEvent)));
const timed = times(200, () => ({ ...pick(...EXTRAS), created: someDate(), due: someDate() }));

export const variables = {
  ...Object.fromEntries(FIELDS.map(({ group, key, isText }) => [`${group}.${key}`, isText ? 'String' : 'UInt8'])),
  ...Object.fromEntries(TERMS.map((name) => [name, 'Float64'])),
  items: 'Array(Tuple(sku String, kind String, price Float64, qty UInt32))',
  tags: 'Array(String)',
  title: 'String',
  path: 'String',
  coupon: 'Nullable(Float64)',
  created: 'DateTime64(3)',
  due: 'DateTime64(3)',
};

const field = (name) => ({ var: name });

function newRule() {
  const conditions = times(5, () => {
    const { group, key, isText } = pick(...FIELDS);
    return { group, key, isText, name: `${group}.${key}`, value: isText ? pick(...WORDS) : below(100) };
  });
  const write = (and, equals, quote, nameOf = ({ name }) => name, suffix = '') =>
    conditions
      .map((c) =>
        c.isText ? `${nameOf(c)} ${equals} ${quote}${c.value}${quote}` : `${nameOf(c)} > ${c.value}${suffix}`,
      )
      .join(` ${and} `);
  return {
    byHand: (e) =>
      conditions.every(({ group, key, isText, value }) => (isText ? e[group][key] === value : e[group][key] > value)),
    sql: write('AND', '=', "'"),
    c: write('&&', '==', "'"),
    cel: write('&&', '==', "'", undefined, '.0'),
    words: write('and', '==', '"'),
    filtrex: write('and', '==', '"', ({ group, key }) => `${key} of ${group}`),
    logic: { and: conditions.map(({ name, isText, value }) => ({ [isText ? '===' : '>']: [field(name), value] })) },
  };
}

const manyRules = (count) => ({
  name: `${count} rules`,
  isCondition: true,
  rules: times(count, newRule),
  rows: events.slice(0, 10),
});
const SUM = TERMS.join(' + ');

/** An evaluator that has no text for a workload cannot express it. */
export const workloads = [
  manyRules(200),
  {
    name: 'arrayExists',
    isCondition: true,
    byHand: (e) => e.items.some((i) => i.kind === 'pro' && i.price > 40),
    sql: "arrayExists(i -> i.kind = 'pro' AND i.price > 40, items)",
    subscript: "items.some(i => i.kind == 'pro' && i.price > 40)",
    cel: "items.exists(i, i.kind == 'pro' && i.price > 40.0)",
    logic: { some: [field('items'), { and: [{ '===': [field('kind'), 'pro'] }, { '>': [field('price'), 40] }] }] },
  },
  {
    name: 'arraySum',
    byHand: (e) => e.items.reduce((sum, i) => sum + i.price * i.qty, 0),
    sql: 'arraySum(i -> i.price * i.qty, items)',
    subscript: 'items.reduce((sum, i) => sum + i.price * i.qty, 0)',
    logic: {
      reduce: [
        field('items'),
        { '+': [field('accumulator'), { '*': [field('current.price'), field('current.qty')] }] },
        0,
      ],
    },
  },
  {
    name: '12 terms',
    byHand: (e) => TERMS.reduce((sum, name) => sum + e[name], 0),
    sql: SUM,
    c: SUM,
    cel: SUM,
    words: SUM,
    logic: { '+': TERMS.map(field) },
  },
  {
    name: 'has',
    isCondition: true,
    byHand: (e) => e.tags.includes('team'),
    sql: "has(tags, 'team')",
    subscript: "tags.includes('team')",
    cel: "'team' in tags",
    words: '"team" in tags',
    logic: { in: ['team', field('tags')] },
  },
  {
    name: 'LIKE',
    isCondition: true,
    byHand: (e) => e.title.includes('für blue'),
    sql: "title LIKE '%für blue%'",
    subscript: "title.includes('für blue')",
    cel: "title.contains('für blue')",
    logic: { in: ['für blue', field('title')] },
  },
  {
    name: 'Dates',
    isCondition: true,
    rows: timed,
    byHand: (e) => e.created < e.due,
    sql: 'created < due',
    subscript: 'created < due',
    cel: 'created < due',
  },
  {
    name: 'arrayFilter',
    byHand: (e) => e.items.filter((i) => i.qty > 2).length,
    sql: 'length(arrayFilter(i -> i.qty > 2, items))',
    subscript: 'items.filter(i => i.qty > 2).length',
    logic: { length: [{ filter: [field('items'), { '>': [field('qty'), 2] }] }] },
  },
  {
    name: 'optional',
    isCondition: true,
    byHand: (e) => e.path.startsWith('/api/') && (e.coupon ?? 0) < 10,
    sql: "startsWith(path, '/api/') AND ifNull(coupon, 0) < 10",
    subscript: "path.startsWith('/api/') && (coupon ?? 0) < 10",
    cel: "path.startsWith('/api/') && (coupon == null ? 0.0 : coupon) < 10.0",
    logic: {
      and: [{ '===': [{ substr: [field('path'), 0, 5] }, '/api/'] }, { '<': [{ '??': [field('coupon'), 0] }, 10] }],
    },
  },
].map((workload) => ({ rows: events, ...workload }));

export const thousandRules = manyRules(1000);
