// The line format shared by fixtures and the oracle's scripts.

/** Reads `expression`, or `expression -- {"variables": …, "settings": …, "timezone": …, "approximate": true}`. */
export function parseCaseLine(line) {
  const at = line.lastIndexOf(' -- {"');
  return at < 0 ? { sql: line } : { sql: line.slice(0, at), ...JSON.parse(line.slice(at + 4)) };
}

export const parseCaseLines = (text) =>
  text
    .split('\n')
    .filter((line) => line.trim() !== '' && !line.startsWith('--'))
    .map(parseCaseLine);

/** Runs a case through chexpr and gives the answer in the oracle's form. */
export function runCase({ compile, ExpressionError }, { sql, variables = {}, settings, timezone }, options = {}) {
  const column = (i) => Object.fromEntries(Object.entries(variables).map(([name, pair]) => [name, pair[i]]));
  try {
    const expression = compile(sql, { variables: column(0), settings, timezone, ...options });
    return { type: expression.type, text: expression.text(column(1)) };
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    return { error: error.code, message: error.message };
  }
}

const NUMBER = /-?\d+(?:\.\d+)?(?:e-?\d+)?/g;

/** Rounds every number in a text, for results that depend on the platform's maths library. */
export const roundNumbers = (text) => text?.replace(NUMBER, (number) => Number(number).toPrecision(7)) ?? null;

/** These say that something is not built, which is not the same as refusing bad input. */
const UNBUILT = /^(UNKNOWN_(FUNCTION|TYPE|IDENTIFIER)|SYNTAX_ERROR)$/;

/** What of an answer must be as it was recorded. */
export function comparable({ type, text, error }, { approximate, error: recordedError }) {
  if (error) return { refused: error === recordedError || !UNBUILT.test(error) || error };
  return { type, text: approximate ? roundNumbers(text) : text };
}
