import { suggest } from '../../algorithms/text/nearest-name.js';
import { reduceSpellingOf } from '../../parser/aggregate-habits.js';
import { spellingOf } from '../../parser/habits.js';
import { excerpt, Fault, type Span } from '../../runtime/fault.js';
import { charge } from '../../runtime/limits.js';
import { CATALOGUE } from './catalogue.js';
import { namesIn, type Part } from './family-parts.js';

const AGGREGATES =
  /^(?:(?:count|sum|avg|min|max|any(?:Last|Heavy)?|arg(?:Min|Max)|uniq\w*|median\w*|quantiles?\w*|group(?:Array|Uniq|Bit|Concat)\w*|topK|stddev(?:Pop|Samp)?|var(?:Pop|Samp)|corr)(?:If|Distinct|Array|OrNull|State|Merge)?|arrayJoin|row_number|rank|lag|lead)$/i;

const NAME_COST = 8;

function hintFor(name: string, parts: readonly Part[]): string {
  const wanted = name.toLowerCase();
  const names = parts.flatMap(namesIn);
  charge(names.length * NAME_COST);
  const inOtherCase = names.find((other) => other.length === name.length && other.toLowerCase() === wanted);
  if (inOtherCase) return `Did you mean ${inOtherCase}?`;
  const home = /\s/.test(name)
    ? undefined
    : CATALOGUE.find(({ names }) => ` ${names} `.toLowerCase().includes(` ${wanted} `));
  if (home) return `Import ${home.family} from chexpr/functions, and add it to the option families.`;
  if (/^dict(?:Get|Has)/.test(name) && !names.includes('dictGet')) return 'Give the option dictionaries.';
  const loaded = new Set(parts.map((part) => part.name));
  return (
    spellingOf(name) ?? suggest(name, names) ?? `It is in none of the loaded families (${[...loaded].join(', ')}).`
  );
}

export function unknownFunctionFault(name: string, span: Span | undefined, parts: readonly Part[]): Fault {
  const reduceSpelling = reduceSpellingOf(name);
  if (!reduceSpelling && !AGGREGATES.test(name))
    return new Fault('UNKNOWN_FUNCTION', `Unknown function ${excerpt(name)}`, { span, hint: hintFor(name, parts) });
  const hint = spellingOf(name) ?? reduceSpelling;
  const reason = `${excerpt(name)} works across rows, and only scalar expressions are supported`;
  return new Fault('ILLEGAL_AGGREGATION', reason, { span, hint });
}
