// chexpr beside its peers: application workloads, then five small rules in the same process.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { compile, evaluate } from '../dist/index.js';
import { jit } from '../dist/jit.js';
import * as application from './application-workloads.js';
import { geometricMean, prepare, printTable, race, raceRounds } from './measure.js';
import { cel, WITH_EVAL, WITHOUT_EVAL } from './peers.js';
import * as small from './workloads.js';

const ours = (options) => (w) => compile(w.sql, options)[w.isCondition ? 'test' : 'evaluate'];

const walkersFor = (variables) => ({
  'lazy, declared': ours({ variables, lazy: true }),
  'lazy, inferred': ours({ lazy: true }),
  'default, declared': ours({ variables }),
  'default, inferred': ours({}),
});
const jitsFor = (variables) => ({
  'JIT, lazy, declared': ours({ variables, lazy: true, backend: jit }),
  'JIT, lazy, inferred': ours({ lazy: true, backend: jit }),
});

/** The number of rules that hold, by one loop for all contestants. */
const counting = (tests) => (row) => {
  let count = 0;
  for (let i = 0; i < tests.length; i++) if (tests[i](row)) count++;
  return count;
};

function enter(workload, builders) {
  const { rules, rows, isCondition } = workload;
  const whole = (build) => (rules ? counting(rules.map((rule) => build({ ...rule, isCondition }))) : build(workload));
  const expected = whole((w) => w.byHand);
  return Object.entries({ ...builders, ...WITHOUT_EVAL, ...WITH_EVAL }).flatMap(([name, build]) => {
    const run = whole(build);
    return run ? [prepare(name, run, rows, expected)] : [];
  });
}

const fastest = (times, peers) => Math.min(...Object.keys(peers).map((peer) => times[peer] ?? Infinity));

/** Nanoseconds of the best peers, and how many times as fast each form of chexpr is: best round / median round. */
function report(workloads, results, builders) {
  const peersOf = (name) => (name.startsWith('JIT') ? { ...WITHOUT_EVAL, ...WITH_EVAL } : WITHOUT_EVAL);
  const nanoseconds = (label, pick) => [
    label,
    ...results.map(({ best }, i) => (pick(best) / (workloads[i].rules?.length ?? 1)).toFixed(0)),
    '',
  ];
  const ratios = (name) => {
    const [best, median] = ['best', 'median'].map((round) =>
      results.map((result) => fastest(result[round], peersOf(name)) / result[round][name]),
    );
    const both = (a, b) => `${a.toFixed(2)} / ${b.toFixed(2)}`;
    const mean = `**${both(geometricMean(best), geometricMean(median))}**`;
    return [name, ...best.map((ratio, i) => both(ratio, median[i])), mean];
  };
  const columns = [
    ['workload', ...workloads.map(({ name }) => name), ...(workloads.length > 1 ? ['**geometric mean**'] : [])],
    nanoseconds('best peer without eval, ns', (best) => fastest(best, WITHOUT_EVAL)),
    nanoseconds('best peer of all, ns', (best) => fastest(best, peersOf('JIT'))),
    ...Object.keys(builders).map(ratios),
  ];
  const [header, ...rows] = columns[0].map((_, i) => columns.map((column) => column[i]));
  printTable(header, rows);
}

const { 'user.age': _, ...flat } = small.variables;
const forApplications = { ...walkersFor(application.variables), ...jitsFor(application.variables) };
const forSmall = {
  ...walkersFor(small.variables),
  'lazy, user a Tuple': ours({ variables: { ...flat, user: 'Tuple(age UInt8, name String)' }, lazy: true }),
  ...jitsFor(small.variables),
};
const suites = [
  [application.workloads, forApplications],
  [[application.thousandRules], forApplications],
  [small.workloads.map((workload) => ({ ...workload, rows: small.rows })), forSmall],
];

// Everything is compiled and warmed before anything is timed, as in an application with many rules.
const entered = suites.map(([workloads, builders]) => workloads.map((workload) => enter(workload, builders)));
for (const [i, [workloads, builders]] of suites.entries()) report(workloads, entered[i].map(raceRounds), builders);

const asExpected = (w) => (w.isCondition ? (row) => Number(w.byHand(row)) : w.byHand);
const few = small.rows.slice(0, 100);
const ratioRow = (label, contestantsFor) => {
  const ratios = small.workloads.map((w) => {
    const [a, b] = Object.values(race(contestantsFor(w)));
    return a / b;
  });
  return [label, ...[...ratios, geometricMean(ratios)].map((ratio) => ratio.toFixed(2))];
};
printTable(
  ['time', ...small.workloads.map(({ name }) => name), 'geometric mean'],
  [
    // Neither `compile` nor cel-js's `parse` keeps a cache, so the same text is new each time.
    ratioRow('new text / cel-js', (w) => [
      prepare('chexpr', (row) => compile(w.sql).evaluate(row), few, asExpected(w)),
      prepare('cel-js', (row) => cel.parse(w.cel)(row), few, w.byHand),
    ]),
    ratioRow('`evaluate` of seen text / compiled', (w) => [
      prepare('seen text', (row) => evaluate(w.sql, row), small.rows, asExpected(w)),
      prepare('compiled', compile(w.sql).evaluate, small.rows, asExpected(w)),
    ]),
  ],
);

const FIRST_TEXTS = fileURLToPath(new URL('first-texts.js', import.meta.url));
const firstTexts = (name) => Number(execFileSync(process.execPath, [FIRST_TEXTS, name]));
const coldRatios = Array.from({ length: 7 }, () => firstTexts('chexpr') / firstTexts('cel-js')).sort((a, b) => a - b);
printTable(['time', 'median of seven processes'], [['the first 3,000 texts / cel-js', coldRatios[3].toFixed(2)]]);
