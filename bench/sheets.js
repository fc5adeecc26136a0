// A live sheet beside HyperFormula: building it, and editing it.
import { HyperFormula } from 'hyperformula';
import { createSheet } from '../dist/index.js';
import { printTable } from './measure.js';

const SIZES = [
  { formulaCount: 5000, buildRounds: 6, editRounds: 30 },
  { formulaCount: 100_000, buildRounds: 2, editRounds: 15 },
];
const EDITS_PER_ROUND = 50;

/** An invoice line in each row: two values and five formulas. All rows read one rate. */
const COLUMNS = ['price', 'qty', 'net', 'discount', 'tax', 'total', 'margin'];
const formulasOf = (k) => [
  `{price} * {qty} + ${k}`,
  `if({qty} > ${k}, {net} / 8, 0)`,
  `({net} - {discount}) * {rate} + ${k}`,
  `{net} - {discount} + {tax} + ${k}`,
  `abs({total} - ${k}) / {total}`,
];
/** A function's own constant keeps both libraries from compiling two formulas as one. */
const unlikeAny = (formula, k) => `greatest(${formula}, -${k})`;
const valuesOf = (row) => [10 + (row % 90) / 4, 1 + (row % 7)];

const chexpr = {
  text: (formula, row) => formula.replace(/\{(\w+)\}/g, (_, name) => (name === 'rate' ? name : `${name}_${row}`)),
  prepare(rows) {
    const cells = { values: { rate: 0.25 }, formulas: {} };
    for (const [row, contents] of rows.entries()) {
      for (const [column, content] of contents.entries()) {
        const name = this.address(row, column);
        if (typeof content === 'string') cells.formulas[name] = this.text(content, row);
        else cells.values[name] = content;
      }
    }
    return cells;
  },
  build: (cells) => createSheet(cells),
  address: (row, column) => `${COLUMNS[column]}_${row}`,
  rate: 'rate',
  set: (sheet, name, content) =>
    typeof content === 'string' ? sheet.setFormula(name, content) : sheet.setValue(name, content),
  get: (sheet, name) => sheet.get(name).value,
};

const hyperFormula = {
  text: (formula, row) =>
    `=${formula.replace('greatest', 'max').replace(/\{(\w+)\}/g, (_, name) => (name === 'rate' ? '$H$1' : 'ABCDEFG'[COLUMNS.indexOf(name)] + (row + 1)))}`,
  prepare(rows) {
    const grid = rows.map((contents, row) => contents.map((x) => (typeof x === 'string' ? this.text(x, row) : x)));
    grid[0].push(0.25);
    return grid;
  },
  build: (grid) => HyperFormula.buildFromArray(grid, { licenseKey: 'gpl-v3', smartRounding: false }),
  address: (row, col) => ({ sheet: 0, row, col }),
  rate: { sheet: 0, row: 0, col: 7 },
  set: (sheet, address, content) => sheet.setCellContents(address, content),
  get: (sheet, address) => sheet.getCellValue(address),
};

const LIBRARIES = [chexpr, hyperFormula];

function timed(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** The best time of each library. They take turns, and `actionOf` prepares what is timed. */
function race(rounds, actionOf) {
  const best = LIBRARIES.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < rounds; round++)
    for (const [i, library] of LIBRARIES.entries()) best[i] = Math.min(best[i], timed(actionOf(library, i, round)));
  return best;
}

function checkAgreement(sheets, rowCount) {
  for (let row = 0; row < rowCount; row++) {
    const [ours, theirs] = LIBRARIES.map((library, i) => library.get(sheets[i], library.address(row, 6)));
    if (!(Math.abs(ours - theirs) < 1e-9)) throw new Error(`Row ${row} gives ${ours} and ${theirs}`);
  }
}

function measure({ formulaCount, buildRounds, editRounds }) {
  const rowCount = formulaCount / 5;
  let sheets;
  function raceBuilding(rounds, formulasIn) {
    const rows = Array.from({ length: rowCount }, (_, row) => [...valuesOf(row), ...formulasIn(row)]);
    const inputs = LIBRARIES.map((library) => library.prepare(rows));
    sheets = [];
    const best = race(rounds, (library, i) => {
      sheets[i] = undefined;
      globalThis.gc?.();
      return () => {
        sheets[i] = library.build(inputs[i]);
      };
    });
    checkAgreement(sheets, rowCount);
    return best;
  }
  function raceEdits(column, contentOf) {
    const best = race(editRounds, (library, i, round) => {
      const edits = Array.from({ length: EDITS_PER_ROUND }, (_, edit) => {
        const count = round * EDITS_PER_ROUND + edit;
        const row = (count * 7919) % rowCount;
        const content = contentOf(count);
        return [library.address(row, column), typeof content === 'string' ? library.text(content, row) : content];
      });
      return () => {
        for (const [address, content] of edits) library.set(sheets[i], address, content);
      };
    });
    return best.map((time) => time / EDITS_PER_ROUND);
  }
  const times = {
    'build, no two formulas alike': raceBuilding(buildRounds / 2, (row) => formulasOf(2).map((f) => unlikeAny(f, row))),
    'build, each row with its own numbers': raceBuilding(buildRounds, (row) => formulasOf(row + 2)),
    'build, rows alike': raceBuilding(buildRounds, () => formulasOf(2)),
    'edit a value that 5 formulas reach': raceEdits(1, (count) => 10 + count),
    'edit a number in a formula': raceEdits(2, (count) => `{price} * {qty} + ${count}.5`),
    'edit a formula to one unlike any other': raceEdits(2, (count) => unlikeAny('{price} * {qty}', count)),
    'edit the value that all rows reach': race(2 * buildRounds, (library, i, round) => () => {
      library.set(sheets[i], library.rate, 0.3 + round / 100);
    }),
  };
  checkAgreement(sheets, rowCount);
  return Object.entries(times).map(([task, [ours, theirs]]) => [
    task,
    formulaCount.toLocaleString('en'),
    ...[ours, theirs].map((time) => Number(time.toPrecision(2))),
    `**${(theirs / ours).toFixed(1)}**`,
  ]);
}

printTable(['task', 'formulas', 'chexpr, ms', 'HyperFormula, ms', 'times as fast'], SIZES.flatMap(measure));
