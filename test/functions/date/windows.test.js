import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, evaluate } from '../../../src/index.js';
import { errorOf } from '../../support/errors.js';

test.each(['7 MINUTE', '3 DAY', '2 WEEK', '5 MONTH'])('an undeclared time lies in its window of %s', (length) => {
  const { test: holds } = compile(`tumbleStart(t, INTERVAL ${length}) <= t AND t < tumbleEnd(t, INTERVAL ${length})`);
  const times = fc.date({ min: new Date('1971'), max: new Date('2100'), noInvalidDate: true });
  fc.assert(
    fc.property(times, (t) => holds({ t })),
    { seed: 17 },
  );
});

test.each(['1969-12-31T12:00:00Z', '2106-02-07T06:00:00Z'])('a window at %s is refused, not wrapped', (time) => {
  expect(errorOf(() => evaluate('tumble(t, INTERVAL 1 DAY)', { t: new Date(time) })).message).toContain(
    'beyond the range',
  );
});
