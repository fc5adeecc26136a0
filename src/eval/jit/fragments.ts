// The walker's inline tests as source text.
import type { Operator } from '../../functions/framework/call.js';
import type { Reader } from '../../values/reader.js';

export const comparisonCode = (operator: Operator, a: string, b: string): string =>
  operator === 'in' || operator === 'notIn'
    ? `${operator === 'in' ? '' : '!'}${b}.includes(${a})`
    : `${a} ${operator} ${b}`;

/** The start of a statement that goes on only where `raw` does not pass at once, by the tests of `read`. */
export function passCode(reader: Reader, raw: string, bind: (value: unknown) => string): string {
  const isText = () => `(typeof ${raw} === 'string' && ${raw}.length <= ${bind(reader.longestText)})`;
  const isList = () => `(Array.isArray(${raw}) && ${raw}.length <= ${bind(reader.longestList)})`;
  switch (reader.check) {
    case 'text':
      return `if (!${isText()})`;
    case 'integer':
      return `if (Number.isInteger(${raw}) && ${raw} >= ${bind(reader.min)} && ${raw} <= ${bind(reader.max)}) ${raw} += 0; else`;
    case 'float':
      return `if (typeof ${raw} !== 'number')`;
    case 'bool':
      return `if (typeof ${raw} === 'boolean') ${raw} = ${raw} ? 1 : 0; else`;
    case 'list':
      return `if (!${isList()})`;
    case 'inferred':
      return `if (!(typeof ${raw} === 'number' || ${isText()} || typeof ${raw} === 'boolean' || ${isList()}))`;
    case 'none':
      return '';
  }
}
