import { expect, test } from 'vitest';
import { compile, evaluate } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

test('the message shows the place and the mend', () => {
  expect(errorOf(() => evaluate("leftPad(5, 2, '0')"))).toMatchObject({
    name: 'ExpressionError',
    code: 'ILLEGAL_TYPE_OF_ARGUMENT',
    span: { start: 8, end: 9 },
    message: `leftPad: argument 1 (s) must be String or FixedString, not UInt8 (line 1, column 9)
  leftPad(5, 2, '0')
          ^
Convert it with toString(…).`,
  });
});

test('a fault at run time has its place too', () => {
  const error = errorOf(() => compile('1 +\r\n  intDiv(7, n)').evaluate({ n: 0 }));
  expect(error).toMatchObject({ code: 'ILLEGAL_DIVISION', span: { start: 7, end: 19 } });
  expect(error.message).toContain('(line 2, column 3)');
});

test.each([
  ["leftpda('a', 2)", 'Did you mean leftPad?'],
  ['contry', 'Did you mean country?'],
  ['user.agee', 'Did you mean user.age?'],
  ['1::Uint8', 'Did you mean UInt8?'],
  ["toDateTime(0, 'Europe/Berln')", 'Europe/Berlin'],
  ['country = "DE"', "for text write 'DE'"],
  ['1 && 2', 'Write AND.'],
  ['toYear(day)', 'toDate('],
  ["day > DATE '2024-01-01'", "toDate(…), or declare the variable's type"],
  ['=1 + 2', 'Leave out the leading =.'],
  ['SELECT 1', 'Only scalar expressions are supported'],
  ['1 IN (SELECT 1)', 'Only scalar expressions are supported'],
  ['sum(user.age)', 'only scalar expressions are supported'],
  ['count(*)', 'only scalar expressions are supported'],
  ["'abc", 'never closed'],
  ['$tag$abc', 'heredoc is never closed'],
  ['1::`String) + (1`', 'Expected a type'],
  ['(1 + 2', "Expected ')', but the text ends"],
  ['', 'Expected an expression'],
  ['größe', 'backticks'],
  ["lower('a', 'b')", 'takes 1 argument, not 2'],
  ['1::BFloat16', 'The type BFloat16 is not supported'],
])('%s says: %s', (source, text) => {
  expect(errorOf(() => evaluate(source, { country: 'DE', user: { age: 1 }, day: '10 March' })).message).toContain(text);
});

test.each([[5], [null], [{}]])('the source %j is refused', (source) => {
  expect(errorOf(() => evaluate(source)).code).toBe('BAD_ARGUMENTS');
});

test.each([[5], [null], [[1]], [new Map()]])('the values %o are refused', (values) => {
  expect(errorOf(() => evaluate('a', values)).code).toBe('BAD_ARGUMENTS');
});
