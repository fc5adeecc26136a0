// Checks the built package on a runtime that cannot run the test suite, and exits with 1 on any difference.
import * as chexpr from '../../dist/index.js';
import { comparable, runCase } from '../support/cases.js';
import { fixtureFiles, recordedCasesOf } from '../support/recorded.js';

const cases = fixtureFiles.flatMap(recordedCasesOf);
let differences = 0;

function compare(sql, actual, expected) {
  if (JSON.stringify(actual) === JSON.stringify(expected)) return;
  console.log(`${sql}\n  expected  ${JSON.stringify(expected)}\n  actual    ${JSON.stringify(actual)}`);
  differences++;
}

for (const testCase of cases) {
  const [actual, expected] = [runCase(chexpr, testCase), testCase].map((answer) => comparable(answer, testCase));
  compare(testCase.sql, actual, expected);
}

// Each runtime has its own words for running out of room.
const limits = Object.fromEntries(['maxStringLength', 'maxDepth', 'maxCost'].map((name) => [name, Infinity]));
for (const [sql, code] of [
  ["repeat(repeat('a', 1000000), 1000000)", 'TOO_LARGE_STRING_SIZE'],
  [`${'('.repeat(100_000)}1${')'.repeat(100_000)}`, 'TOO_DEEP_RECURSION'],
]) {
  compare(sql.slice(0, 80), runCase(chexpr, { sql }, { limits }).error, code);
}

console.log(`${cases.length} recorded answers and the runtime's own limits: ${differences} differ`);
process.exitCode = differences > 0 ? 1 : 0;
