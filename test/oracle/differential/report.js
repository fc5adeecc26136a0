// Prints a run. All but the cases is written as comments, so that the output can go to ask.js or into a fixture.
import { ACCIDENTS } from './accidents.js';
import { COUNTED, WANTS_CONSTANTS } from './classify.js';
import { KINDS } from './judge.js';

const LONGEST_ANSWER = 200;
const ACCIDENT_ROWS = ACCIDENTS.map(({ title }) => title);

const comment = (text = '') => console.log(`-- ${text}`.trimEnd());

function caseLine({ sql, ...context }) {
  return Object.keys(context).length > 0 ? `${sql} -- ${JSON.stringify(context)}` : sql;
}

function describe({ type, text, error, message }) {
  const line = error
    ? `${error}: ${message.replace(/^.*?DB::Exception: /, '').split('\n')[0]}`
    : `${type} ${JSON.stringify(text)}`;
  return line.slice(0, LONGEST_ANSWER);
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

/** The shortest of each pair of errors or types come first, so that one frequent fault does not hide another. */
function examplesOf(verdicts, count) {
  const sorted = verdicts.toSorted((a, b) => a.testCase.sql.length - b.testCase.sql.length);
  const groups = groupBy(sorted, ({ ours, theirs }) => `${ours.error ?? ours.type} ${theirs.error ?? theirs.type}`);
  const ranked = groups.flatMap((group) => group.map((verdict, rank) => ({ verdict, rank })));
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, count)
    .map(({ verdict }) => verdict);
}

export async function printDifferences(differences, { show, catalog, simplify }) {
  const functionOf = ({ expression }) => catalog.find(expression.tree.name) ?? { name: expression.tree.name };
  for (const row of [...COUNTED, KINDS.engineRefuses, ...ACCIDENT_ROWS]) {
    const ofRow = differences.filter((verdict) => verdict.row === row);
    if (ofRow.length > 0) comment(`==== ${row}: ${ofRow.length} ====`);
    for (const group of groupBy(ofRow, (verdict) => functionOf(verdict).name)) {
      const { name, family = 'unknown' } = functionOf(group[0]);
      comment(`${name} (${family}): ${group.length}`);
      const printed = new Set();
      for (const example of examplesOf(group, show)) {
        const { testCase, ours, theirs } = await simplify(example);
        const line = caseLine(testCase);
        if (printed.has(line)) continue;
        printed.add(line);
        console.log(line);
        comment(`    engine: ${describe(theirs)}`);
        comment(`    chexpr: ${describe(ours)}`);
      }
    }
  }
}

export function printSummary({ seed, total, accepted, differences, leftOut, seconds }) {
  const share = (count) => `${count} (${((100 * count) / total).toFixed(3)}%)`;
  const countOf = (rows) => differences.filter(({ row }) => rows.includes(row)).length;
  function printGroup(title, rows) {
    comment(`${title}: ${share(countOf(rows))}`);
    for (const row of rows) comment(`    ${row}: ${countOf([row])}`);
  }
  comment(`==== seed ${seed}: ${total} expressions in ${seconds.toFixed(0)} s ====`);
  if (leftOut.length > 0)
    comment(`not generated, as the engine lacks them: ${leftOut.map(({ name }) => name).join(', ')}`);
  comment(`accepted by the engine: ${share(accepted)}`);
  comment(`the same: ${share(total - differences.length)}`);
  printGroup('answered here, refused by the engine', [WANTS_CONSTANTS, KINDS.engineRefuses]);
  printGroup('accidents of the engine', ACCIDENT_ROWS);
  printGroup('other differences', COUNTED);
  comment(
    `other differences, with those that ${KINDS.engineRefuses}: ${share(countOf([...COUNTED, KINDS.engineRefuses]))}`,
  );
}
