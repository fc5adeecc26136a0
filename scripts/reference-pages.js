// Lays out the function reference as Markdown.

const [SEED, NOW] = [1, '2024-03-10T12:34:56.789Z'];

const FAMILY_TOPICS = {
  core: 'operators, maths, conditions, NULL, conversions, and the commonest string and array functions',
  string: 'parts, search, regular expressions, splitting, encodings and formatting',
  date: 'dates, times, zones and intervals',
  bit: 'bits, shifts, masks, and Morton and Hilbert codes',
  hash: 'digests, HMAC, encryption, fast hashes, buckets and similarity',
  random: 'random numbers, distributions and strings',
  json: 'reading and writing JSON text',
  array: 'arrays, maps, tuples and vectors',
  web: 'URLs, IP addresses, UUIDs and other identifiers',
  geo: 'distances, polygons and geohashes',
};

/** Spells out control characters, and the bytes that are not UTF-8. */
const visible = (text) =>
  text.replace(
    /[\0-\x1f\x7f\udc80-\udcff]/gu,
    (c) => `\\x${(c.charCodeAt(0) & 0xff).toString(16).toUpperCase().padStart(2, '0')}`,
  );

const prose = (text) => visible(text).replace(/[\\`*_<[|&~$]/g, '\\$&');

function code(text) {
  const fence = '`'.repeat(1 + Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)));
  const padding = fence.length > 1 ? ' ' : '';
  return fence + padding + visible(text).replaceAll('|', '\\|') + padding + fence;
}

function resultOf(example, { compile }) {
  const expression = compile(example, { seed: SEED, now: () => new Date(NOW) });
  const text = expression.text();
  // Quotes show where a string starts and ends.
  const isString =
    /^(?:\w+\()*(?:Fixed)?String\b/.test(expression.type) && !/^(?:Array|Tuple|Map)/.test(expression.type);
  const shown = text === null ? 'NULL' : isString ? `'${text.replace(/[\\']/g, '\\$&')}'` : text;
  return `${code(shown)} ${prose(expression.type)}`;
}

const table = (headings, rows) =>
  [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const page = (...paragraphs) => `<!-- Written by npm run docs. -->\n\n${paragraphs.join('\n\n')}\n`;

function familyPage(family, functions, library) {
  const rows = functions.map(({ signature, aliases, summary, example }) => [
    code(signature),
    prose(summary) + (aliases.length > 0 ? ` Also ${aliases.map(code).join(', ')}.` : ''),
    `${code(example)}<br>→ ${resultOf(example, library)}`,
  ]);
  return page(
    `# The ${family} functions`,
    `For ${FAMILY_TOPICS[family]}. [All families](README.md).`,
    table(['function', 'what it gives', 'example, result and type'], rows),
  );
}

/** Gives the text of each page by its file name. */
export function referencePages(library) {
  const functions = library.listFunctions();
  const families = [...new Set(functions.map(({ family }) => family))].map((name) => {
    if (!FAMILY_TOPICS[name]) throw new Error(`The family ${name} needs a line in FAMILY_TOPICS`);
    return [name, functions.filter(({ family }) => family === name)];
  });
  const index = page(
    '# Functions',
    `There are ${functions.length} functions, not counting aliases. In a signature, \`[…]\` is optional and \`…\` repeats.
Examples run in UTC with \`seed: ${SEED}\` and the clock at ${NOW}. \`\\xNN\` stands for a byte that does not print.
The option \`dictionaries\` adds [\`dictGet\` and its kin](../dictionaries.md). [Aggregates](../aggregates.md) lists what \`arrayReduce\` takes.`,
    table(
      ['family', 'functions', 'for'],
      families.map(([name, members]) => [`[${name}](${name}.md)`, members.length, FAMILY_TOPICS[name]]),
    ),
    ...families.flatMap(([name, members]) => [
      `## [${name}](${name}.md)`,
      members.map(({ name }) => code(name)).join(', '),
    ]),
  );
  return new Map([
    ['README.md', index],
    ...families.map(([name, members]) => [`${name}.md`, familyPage(name, members, library)]),
  ]);
}
