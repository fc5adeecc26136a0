import { describe, expect, test } from 'vitest';
import * as chexpr from '../src/index.js';
import { comparable, parseCaseLines, runCase } from './support/cases.js';
import { fixtureFiles, readFixture, recordedCasesOf } from './support/recorded.js';

describe.each(fixtureFiles)('%s', (file) => {
  const recorded = recordedCasesOf(file);

  test('is recorded', () => {
    expect(recorded.map(({ type, text, error, ...written }) => written)).toEqual(parseCaseLines(readFixture(file)));
  });

  test.each(recorded)('$sql', (testCase) => {
    const actual = runCase(chexpr, testCase);
    expect(comparable(actual, testCase), actual.message).toEqual(comparable(testCase, testCase));
  });
});
