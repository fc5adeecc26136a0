// Compares the built package with the engine on generated expressions.
// Exits with 1 if chexpr crashes, or if more than 0.05% differ in a way that counts (see differential/classify.js).
//   --seed N         which expressions (default 1)
//   --count N        how many (default 2000)
//   --minutes N      stops early after this long, and reports on those that were run
//   --family A,B     the families of the outermost call
//   --function f,g   the functions of the outermost call
//   --cases FOLDER   recorded cases to vary (JSON Lines with `sql` and `vars`), in place of the fixtures
//   --show N         examples for each function and kind of difference (default 2)
import { parseArgs } from 'node:util';
import * as families from '../../dist/families.js';
import * as library from '../../dist/index.js';
import { createGenerator } from '../support/generator/index.js';
import { casesInFolder } from '../support/recorded.js';
import { COUNTED, classify } from './differential/classify.js';
import { EngineProcess } from './differential/engine-process.js';
import { createJudge, KINDS } from './differential/judge.js';
import { printDifferences, printSummary } from './differential/report.js';
import { simplify } from './differential/shrink.js';
import { findVariableSlots } from './differential/variable-slots.js';

const CHUNK_SIZE = 1000;
const TARGET_SHARE = 0.0005;

function fail(message) {
  console.error(message);
  process.exit(2);
}

const optionNames = ['seed', 'count', 'minutes', 'family', 'function', 'cases', 'show'];
const options = parseArgs({
  options: Object.fromEntries(optionNames.map((name) => [name, { type: 'string' }])),
}).values;
const NUMBER_DEFAULTS = { seed: '1', count: '2000', minutes: '1440', show: '2' };
const [seed, count, minutes, show] = Object.entries(NUMBER_DEFAULTS).map(([name, fallback]) => {
  const given = options[name] ?? fallback;
  return /^\d+$/.test(given) ? Number(given) : fail(`--${name} must be a whole number, not ${given}`);
});

function chooseFunctions({ functions, leftOut, find }) {
  const named = (options.function?.split(',') ?? []).map((name) => find(name) ?? fail(`Unknown function ${name}`));
  for (const entry of named) if (leftOut.includes(entry)) fail(`This build of the engine lacks ${entry.name}`);
  const ofFamilies = (options.family?.split(',') ?? []).flatMap((name) => {
    const members = functions.filter(({ family }) => family === name);
    return members.length > 0
      ? members
      : fail(`Unknown family ${name}. There are: ${Object.keys(families).join(', ')}`);
  });
  return named.length + ofFamilies.length > 0 ? [...named, ...ofFamilies] : functions;
}

const started = performance.now();
const engine = new EngineProcess();
process.on('exit', () => engine.stop());
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(2));
const listed = await engine.ask({
  sql: "SELECT arrayStringConcat(groupArray(lower(name)), ' ') FROM system.functions",
});
const engineFunctions = new Set(listed.text.split(' '));
const generator = createGenerator(library, families, {
  isWanted: (name) => engineFunctions.has(name.toLowerCase()),
  cases: options.cases && casesInFolder(options.cases),
});
const { catalog } = generator;
const functions = chooseFunctions(catalog);
const tools = { library, catalog, engine, ...createJudge(library, catalog, engine) };

for (const entry of generator.unrecorded.filter((entry) => functions.includes(entry))) {
  const slots = await findVariableSlots(generator.seedsOf(entry), library.format, engine);
  for (const slot of slots) generator.variableSlotsOf(entry).add(slot);
}

let total = 0;
let accepted = 0;
const differences = [];
while (total < count && performance.now() - started < minutes * 60_000) {
  const length = Math.min(CHUNK_SIZE, count - total);
  const expressions = Array.from({ length }, (_, i) => generator.generate(seed, total + i, functions));
  for (const verdict of await tools.judgeAll(expressions)) {
    if (!verdict.theirs.error) accepted++;
    if (verdict.kind) differences.push(await classify(verdict, tools));
  }
  total += length;
  if (process.stderr.isTTY) process.stderr.write(`${total} run, ${differences.length} differ\r`);
}

await printDifferences(differences, { show, catalog, simplify: (verdict) => simplify(verdict, tools) });
printSummary({
  seed,
  total,
  accepted,
  differences,
  leftOut: catalog.leftOut,
  seconds: (performance.now() - started) / 1000,
});
engine.stop();
const counted = differences.filter(({ row }) => COUNTED.includes(row));
process.exitCode = counted.length > total * TARGET_SHARE || counted.some(({ row }) => row === KINDS.crash) ? 1 : 0;
