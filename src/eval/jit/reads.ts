// `read` as code of its own for each place, where the engine learns the key and the shapes that it meets.
import { HELD } from '../../runtime/limits.js';
import type { Check, Reader } from '../../values/reader.js';

type Bind = (value: unknown) => string;

function passCode(check: Check, raw: string, reader: string): string {
  const isText = `typeof ${raw} === 'string' && ${raw}.length <= ${reader}.longestText`;
  const isList = `Array.isArray(${raw}) && ${raw}.length <= ${reader}.longestList`;
  const isNumber = `typeof ${raw} === 'number'`;
  if (check === 'integer')
    return `if (Number.isInteger(${raw}) && ${raw} >= ${reader}.min && ${raw} <= ${reader}.max) ${raw} += 0; else`;
  if (check === 'bool') return `if (${raw} === true || ${raw} === false) ${raw} = ${raw} ? 1 : 0; else`;
  const passes = { none: 'false', texts: `${reader}.isTextList(${raw})`, text: isText, float: isNumber, list: isList };
  return `if (!(${check === 'inferred' ? `${isNumber} || ${isText} || typeof ${raw} === 'boolean' || ${isList}` : passes[check]}))`;
}

/** The statement that reads from `holder` into the variable `raw`, which is still undefined. */
export function readCode(reader: Reader, holder: string, raw: string, bind: Bind): string {
  const name = bind(reader);
  const steps = reader.keys?.map(bind).map((key, i) => {
    const isObject = i === 0 && holder === 'values' ? '' : `typeof ${raw} === 'object' && ${raw} !== null && `;
    return `${raw} = ${isObject}!(${key} in ${bind(Object.prototype)}) ? ${raw}[${key}] : undefined;`;
  });
  const guard =
    holder === 'values' || reader.check !== 'inferred' ? '' : `if (${holder}?.[${bind(HELD)}] === undefined)`;
  return `try { ${steps ? `${guard} ${raw} = ${holder}; ${steps.join(' ')}` : ''}
    ${passCode(reader.check, raw, name)} ${raw} = ${name}.take(${holder}, ${raw}, values);
  } catch (thrown) { throw ${name}.blame(thrown); }`;
}
