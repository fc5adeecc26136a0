// Empties the parts of Chevrotain that this parser never runs. They are methods and switches, which no bundler can drop.
import { parseAst } from 'rolldown/parseAst';

/** Only for validating a grammar, analysing token patterns, wording errors or building a concrete syntax tree. */
const UNUSED_FILES = /\/(?:checks|cst|cst_visitor|errors_public|reg_exp|reg_exp_parser)\.js$/;

/** By file, the functions, methods and classes to empty. */
const UNUSED_PARTS = {
  'lexer.js': /^(?:validatePatterns|perform\w*RuntimeChecks|checkLineBreaksIssues|buildLineBreakIssueMessage)$/,
  'recoverable.js': /^(?!InRule|Recoverable$|initRecoverable$|attemptInRepetitionRecovery$)/,
  'interpreter.js': /Walker$|^nextPossibleTokensAfter$/,
  'follow.js': /./,
  'tree_builder.js': /^(?:cst|setInitial|getBaseCst)/,
  'llk_lookahead.js': /^validate/,
  'recognizer_api.js': /^(?:getSerializedGastProductions|OVERRIDE_RULE)$/,
};

/** The edits that empty what `pattern` names. Should an emptied function ever run, it says so. */
function editsIn(nodes, pattern) {
  return nodes.flatMap((statement) => {
    const node = statement.declaration ?? statement;
    const name = (node.id ?? node.key)?.name;
    const body = (node.value ?? node).body;
    if (!name || !body) return [];
    const isClass = node.type === 'ClassDeclaration';
    // As a function it does the recovery; as a method it is the no-op that stands in for that.
    const isRecovery = node.type === 'FunctionDeclaration' && name === 'attemptInRepetitionRecovery';
    if (!pattern.test(name) && !isRecovery) return isClass ? editsIn(body.body, pattern) : [];
    if (isClass) return { start: node.id.end, end: node.end, text: '{}' };
    return { start: body.start, end: body.end, text: '{ throw new Error("Left out of the build"); }' };
  });
}

export const trimChevrotain = {
  name: 'trim-chevrotain',
  transform(code, id) {
    const path = id.replaceAll('\\', '/');
    if (!/node_modules\/@?chevrotain\//.test(path)) return null;
    if (UNUSED_FILES.test(path)) {
      const names = [...code.matchAll(/^export (?:function|const) (\w+)/gm)];
      return names.map(([, name]) => `export function ${name}() {}\n`).join('');
    }
    const pattern = UNUSED_PARTS[path.split('/').pop()];
    return (
      (pattern ? editsIn(parseAst(code).body, pattern) : [])
        .reduceRight((rest, { start, end, text }) => rest.slice(0, start) + text + rest.slice(end), code)
        // A table of all 65,536 code units is slow to fill, and only text outside Latin-1 looks into it.
        .replace(': charCodeToOptimizedIdxMap[charCode]', ': 255 + Math.floor(charCode / 255)')
        .replace('initCharCodeToOptimizedIndexMap();', '')
        // A hint to old engines, after a `return`. Scanners would still report the `eval` in it.
        .replace('(0, eval)(toBecomeFast);', '')
    );
  },
};
