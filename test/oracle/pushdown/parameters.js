import fc from 'fast-check';
import { compile } from '../../../dist/index.js';
import { PARAMETER_KINDS } from '../../support/parameters.js';
import { ask } from '../engine.js';

const SAMPLES = 20;

/** Gives the number of values that `toSQL(values)` turns into others. */
export async function checkParameters() {
  let differences = 0;
  for (const [type, arbitrary] of PARAMETER_KINDS) {
    // The text of a time hides which of two instants it is, and the hash does not.
    const hash = /DateTime/.test(type) && !/Nullable|JSON/.test(type) ? `, cityHash64({p:${type}})` : '';
    const expression = compile(`tuple({p:${type}}${hash})`, { timezone: 'Europe/Berlin' });
    for (const p of fc.sample(arbitrary, { seed: 1, numRuns: SAMPLES })) {
      const pushed = expression.toSQL({ p });
      const { type: typeThere, text, message } = await ask(pushed);
      const isSameType = typeThere === expression.type || type.includes('LowCardinality');
      if (isSameType && text === expression.text({ p })) continue;
      console.log(
        `${pushed.sql}\n  here   ${expression.text({ p })}\n  there  ${message?.slice(0, 200) ?? `${text} ${typeThere}`}`,
      );
      differences++;
    }
  }
  console.log(
    `${PARAMETER_KINDS.length * SAMPLES} parameters of ${PARAMETER_KINDS.length} types: ${differences} differ`,
  );
  return differences;
}
