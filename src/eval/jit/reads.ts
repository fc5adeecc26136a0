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

/** An engine leaves out a call that never ran. A plain `undefined` would make it allocate each float that is read. */
const absent = () => undefined;

/** The statement that reads from `holder` into the variable `raw`, which is still undefined. */
export function readCode(reader: Reader, holder: string, raw: string, bind: Bind): string {
  const name = bind(reader);
  const step = (isThere: string, value: string) => `${raw} = ${isThere} ? ${value} : ${bind(absent)}();`;
  const isCallers =
    holder === 'values' || reader.check !== 'inferred' ? 'true' : `${holder}?.[${bind(HELD)}] === undefined`;
  const steps = reader.keys?.map(bind).map((key, i) => {
    const isObject = i === 0 && holder === 'values' ? '' : `typeof ${raw} === 'object' && ${raw} !== null && `;
    return step(`${isObject}!(${key} in ${bind(Object.prototype)})`, `${raw}[${key}]`);
  });
  return `try { ${steps ? step(isCallers, holder) + steps.join(' ') : ''}
    ${passCode(reader.check, raw, name)} ${raw} = ${name}.take(${holder}, ${raw}, values);
  } catch (thrown) { throw ${name}.blame(thrown); }`;
}
