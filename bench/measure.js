// Times contestants side by side, in short rounds in turn, so that a busy machine slows all alike.
import { isDeepStrictEqual } from 'node:util';

const ROUNDS = Number(process.env.ROUNDS ?? 300);
const ROUND_NANOSECONDS = 3e5;

let sink;

/** One loop for all contestants, so that none is inlined into it. */
function timePasses(run, rows, passes) {
  const start = process.hrtime.bigint();
  for (let pass = 0; pass < passes; pass++) for (let i = 0; i < rows.length; i++) sink = run(rows[i]);
  return Number(process.hrtime.bigint() - start) / passes;
}

/** Checks every result and warms the contestant up. */
export function prepare(name, run, rows, expected) {
  for (const row of rows) {
    if (!isDeepStrictEqual(run(row), expected(row))) throw new Error(`${name} gives ${run(row)}, not ${expected(row)}`);
  }
  timePasses(run, rows, 10);
  return { name, run, rows };
}

/** Nanoseconds a row in the best and in the median round, by name. */
export function raceRounds(contestants) {
  const quickest = contestants.map(({ run, rows }) => timePasses(run, rows, 3));
  const rounds = contestants.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, { run, rows }] of contestants.entries()) {
      // Rounds of one length, or a contestant that began slowly would pay more of each for the cold cache.
      const time = timePasses(run, rows, Math.ceil(ROUND_NANOSECONDS / quickest[i]));
      quickest[i] = Math.min(quickest[i], time);
      rounds[i].push(time / rows.length);
    }
  }
  if (sink === undefined) throw new Error('A contestant gave no result');
  for (const times of rounds) times.sort((a, b) => a - b);
  const byName = (at) => Object.fromEntries(contestants.map(({ name }, i) => [name, rounds[i][at]]));
  return { best: byName(0), median: byName(ROUNDS >> 1) };
}

/** Nanoseconds a row in the best round, by name. */
export const race = (contestants) => raceRounds(contestants).best;

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export function printTable(header, rows) {
  console.log([header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n'), '\n');
}

export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
