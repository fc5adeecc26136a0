// Rule sets beside a loop over json-logic-engine's compiled rules and beside json-rules-engine.
// Run it with --expose-gc --max-old-space-size=512.
import { isDeepStrictEqual } from 'node:util';
import { LogicEngine } from 'json-logic-engine';
import { Engine } from 'json-rules-engine';
import { createRuleSet } from '../dist/index.js';
import { jit } from '../dist/jit.js';
import { printTable, race, seededRandom } from './measure.js';

const TYPES = ['created', 'paid', 'packed', 'shipped', 'delivered', 'returned', 'refunded', 'cancelled'];
const COUNTRIES = ['DE', 'FR', 'ES', 'IT', 'US', 'GB'];
const VARIABLES = { tenant: 'String', type: 'String', 'order.total': 'Float64', 'order.country': 'String' };

const OPERATORS = {
  '=': { logic: (a, b) => ({ '===': [a, b] }), engine: 'equal', holds: (a, b) => a === b },
  '>': { logic: (a, b) => ({ '>': [a, b] }), engine: 'greaterThan', holds: (a, b) => a > b },
  '* 2 >': { logic: (a, b) => ({ '>': [{ '*': [a, 2] }, b] }), engine: 'twiceAbove', holds: (a, b) => a * 2 > b },
  IN: { logic: (a, b) => ({ in: [a, b] }), engine: 'in', holds: (a, b) => b.includes(a) },
};

/** A rule is a list of `[field, operator, constant]` that must all hold. */
const tenantRule = (i) => [
  ['tenant', '=', `t${i}`],
  ['order.total', '>', i % 500],
];
const typeRule = (i, operator = '>') => [
  ['type', '=', TYPES[i % 8]],
  ['order.total', operator, (i * 37) % 1000],
  ['order.country', 'IN', [COUNTRIES[i % 5], COUNTRIES[5]]],
];

const literalOf = (value) =>
  Array.isArray(value) ? `(${value.map(literalOf).join(', ')})` : typeof value === 'string' ? `'${value}'` : value;
const sourceOf = (rule) =>
  rule.map(([field, operator, value]) => `${field} ${operator} ${literalOf(value)}`).join(' AND ');
const named = (count, ruleOf) => Array.from({ length: count }, (_, i) => [`r${i}`, ruleOf(i)]);

function eventsFor(tenantCount) {
  const random = seededRandom(1);
  const below = (limit) => Math.floor(random() * limit);
  const event = () => ({
    tenant: `t${below(tenantCount)}`,
    type: TYPES[below(8)],
    order: { total: below(100_000) / 100, country: COUNTRIES[below(6)] },
  });
  return JSON.parse(JSON.stringify(Array.from({ length: Math.max(tenantCount, 1000) }, event)));
}

const matchesOf = (rules, event) =>
  rules
    .filter(([, rule]) =>
      rule.every(([field, operator, value]) =>
        OPERATORS[operator].holds(
          field.split('.').reduce((holder, key) => holder[key], event),
          value,
        ),
      ),
    )
    .map(([name]) => name);

const ruleSet = (options) => (rules) =>
  createRuleSet(
    rules.map(([name, rule]) => [name, sourceOf(rule)]),
    options,
  ).match;

function logicLoop(rules) {
  const engine = new LogicEngine();
  const logicOf = ([field, operator, value]) => OPERATORS[operator].logic({ var: field }, value);
  const tests = rules.map(([, rule]) => engine.build({ and: rule.map(logicOf) }));
  return (event) => {
    const matches = [];
    for (let i = 0; i < tests.length; i++) if (tests[i](event)) matches.push(rules[i][0]);
    return matches;
  };
}

/** It is asynchronous and takes far longer than a round, so it is timed on its own. Facts are flat, its quickest form. */
async function timeRulesEngine(rules, events) {
  const conditionOf = ([fact, operator, value]) => ({ fact, operator: OPERATORS[operator].engine, value });
  const engine = new Engine(
    rules.map(([type, rule]) => ({ conditions: { all: rule.map(conditionOf) }, event: { type } })),
  );
  engine.addOperator('twiceAbove', OPERATORS['* 2 >'].holds);
  let best = Number.POSITIVE_INFINITY;
  for (const event of events.slice(0, Math.max(3, 20_000 / rules.length))) {
    const facts = { ...event, 'order.total': event.order.total, 'order.country': event.order.country };
    const start = performance.now();
    const result = await engine.run(facts);
    best = Math.min(best, (performance.now() - start) * 1e6);
    check('json-rules-engine', result.events.map(({ type }) => type).sort(), matchesOf(rules, event).sort());
  }
  return best;
}

function check(name, matches, expected) {
  if (!isDeepStrictEqual(matches, expected)) throw new Error(`${name} gives ${matches}, not ${expected}`);
}

const LOOP = 'json-logic-engine build, in a loop';
const CONTESTANTS = {
  chexpr: ruleSet({}),
  'chexpr, declared': ruleSet({ variables: VARIABLES }),
  'chexpr/jit': ruleSet({ backend: jit }),
  [LOOP]: logicLoop,
};
const WORKLOADS = [
  ['100 tenants', named(100, tenantRule), eventsFor(100)],
  ['10,000 tenants', named(10_000, tenantRule), eventsFor(10_000)],
  ['200 rules, 8 types', named(200, typeRule), eventsFor(1)],
  ['the same, with arithmetic', named(200, (i) => typeRule(i, '* 2 >')), eventsFor(1)],
];

async function compareMatching() {
  const entries = WORKLOADS.flatMap(([workload, rules, events]) => {
    const checked = events.slice(0, 200_000 / rules.length).map((event) => [event, matchesOf(rules, event)]);
    return Object.entries(CONTESTANTS).map(([name, build]) => {
      const run = build(rules);
      for (const [event, expected] of checked) check(name, run(event), expected);
      // A loop takes the same time for any event, so fewer keep its rounds short.
      const rows = name === LOOP ? events.slice(0, rules.length > 1000 ? 2 : 200) : events;
      for (let pass = 0; pass < 5; pass++) for (const row of rows) run(row);
      return { name: `${name}/${workload}`, run, rows };
    });
  });
  const times = race(entries);
  for (const [workload, rules, events] of WORKLOADS)
    times[`json-rules-engine/${workload}`] = await timeRulesEngine(rules, events);
  const row = (name) => WORKLOADS.map(([workload]) => times[`${name}/${workload}`]);
  const names = [...Object.keys(CONTESTANTS), 'json-rules-engine'];
  printTable(
    ['ns an event', ...WORKLOADS.map(([workload]) => workload)],
    names.map((name) => [name, ...row(name).map((time) => Math.round(time).toLocaleString('en'))]),
  );
  const [few, tenants, types, computed] = row('chexpr');
  const bestPeer = (i) => Math.min(row(LOOP)[i], row('json-rules-engine')[i]);
  return [
    ['speed, 10,000 tenants / best peer', (bestPeer(1) / tenants).toFixed(0), 'at least 100'],
    ['time, 10,000 tenants / 100 tenants', (tenants / few).toFixed(2), 'at most 5'],
    ['speed, 200 rules / best peer', (bestPeer(2) / types).toFixed(2), 'at least 3'],
    ['speed, the same with arithmetic', (bestPeer(3) / computed).toFixed(2), 'at least 3'],
  ];
}

function heapMegabytes() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 1e6;
}

/** Of the processor, because these runs are too long to find a quiet moment. */
function microseconds(count, action) {
  const start = process.cpuUsage();
  for (let i = 0; i < count; i++) action(i);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / count;
}

function* tenantSources(count) {
  for (let i = 0; i < count; i++) yield [`r${i}`, sourceOf(tenantRule(i))];
}

/** Deletes a rule and sets one whose name and tenant were never seen, or the same one again. */
function editorOf(rules) {
  let next = rules.size;
  const oldest = () => next - rules.size;
  return (i) => {
    const added = i % 2 === 0 ? next : next - 1;
    rules.delete(`r${i % 2 === 0 ? oldest() : added}`);
    rules.set(`r${added}`, sourceOf(tenantRule(added)));
    next = added + 1;
  };
}

function measureGrowth() {
  const loading = (count) => microseconds(1, () => createRuleSet(tenantSources(count))) / count;
  const small = Math.min(loading(10_000), loading(10_000), loading(10_000));
  const empty = heapMegabytes();
  let large;
  const time = microseconds(1, () => {
    large = createRuleSet(tenantSources(100_000));
  });
  const held = heapMegabytes() - empty;

  const editors = [createRuleSet(tenantSources(1000)), large].map(editorOf);
  const best = editors.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < 20; round++)
    for (const [i, edit] of editors.entries()) best[i] = Math.min(best[i], microseconds(1000, edit));
  const before = heapMegabytes();
  microseconds(500_000, editors[0]);
  const growth = heapMegabytes() - before;
  return [
    ['seconds to load 100,000 rules', (time / 1e6).toFixed(1), ''],
    ['MB that they hold', held.toFixed(0), 'within a heap of 512'],
    ['time a rule, loading 100,000 / 10,000', (time / 100_000 / small).toFixed(2), 'about 1'],
    [`time an edit, among ${large.size.toLocaleString('en')} / 1,000`, (best[1] / best[0]).toFixed(2), 'about 1'],
    ['MB more after a million edits', growth.toFixed(1), 'about 0'],
  ];
}

const figures = [...(await compareMatching()), ...measureGrowth()];
printTable(
  ['with undeclared variables, on the walker', 'measured', 'target'],
  figures.map(([name, figure, target]) => [name, `**${figure}**`, target]),
);
