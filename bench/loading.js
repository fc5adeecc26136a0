// A process that imports chexpr and evaluates one expression, beside an empty one.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printTable } from './measure.js';

const RUNS = Number(process.env.RUNS ?? 30);
const entry = (name) => JSON.stringify(new URL(`../dist/${name}.js`, import.meta.url));
const check = (evaluate, source, result) =>
  `if (${evaluate}(${JSON.stringify(source)}) !== ${JSON.stringify(result)}) process.exit(1);`;
const full = (source, result) => `import { evaluate } from ${entry('index')}; ${check('evaluate', source, result)}`;
const PADDING = ["leftPad('abc', 7, '*')", '****abc'];
const PROGRAMS = {
  empty: '',
  chexpr: full(...PADDING),
  'chexpr/core': `import { createEnvironment } from ${entry('core')}; ${check('createEnvironment().evaluate', ...PADDING)}`,
  'chexpr, naming a date function': full("toYear(toDate('2024-03-10'))", 2024),
  'chexpr, naming a regular expression': full("match('abc', 'b+')", 1),
};

/** Processor time holds steady on a busy machine, where the time on the clock does not. */
const PRINT_CPU = "process.getBuiltinModule('fs').writeSync(1, JSON.stringify(process.cpuUsage()));";

const folder = mkdtempSync(join(tmpdir(), 'chexpr-bench-'));
const best = {};
for (let run = 0; run < RUNS; run++) {
  for (const [name, program] of Object.entries(PROGRAMS)) {
    const file = join(folder, 'program.mjs');
    writeFileSync(file, program + PRINT_CPU);
    const start = performance.now();
    // No environment, because a variable such as NODE_EXTRA_CA_CERTS slows every process alike and flatters the ratio.
    const { user, system } = JSON.parse(execFileSync(process.execPath, [file], { env: {} }));
    const times = [performance.now() - start, (user + system) / 1000];
    best[name] = times.map((time, i) => Math.min(time, best[name]?.[i] ?? time));
  }
}
rmSync(folder, { recursive: true });

printTable(
  ['process', 'ms', 'ratio', 'processor ms', 'ratio'],
  Object.entries(best).map(([name, times]) => [
    name,
    ...times.flatMap((time, i) => [time.toFixed(0), `**${(time / best.empty[i]).toFixed(2)}**`]),
  ]),
);
