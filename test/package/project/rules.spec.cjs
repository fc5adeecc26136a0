// Run by Jest with no configuration, in its Node and jsdom environments.
const { compile, ExpressionError, evaluate, listFunctions } = require('chexpr');
const { createEnvironment } = require('chexpr/core');
const { date } = require('chexpr/functions');
const { jit } = require('chexpr/jit');

test('a rule reads objects, arrays and dates', () => {
  const rule = compile("arraySum(i -> i.price, items) > 10 AND toYear(placed) = 2024 AND user.name LIKE 'Zo%'");
  expect(
    rule.test({ items: [{ price: 9.5 }, { price: 2 }], placed: new Date('2024-03-10'), user: { name: 'Zoë' } }),
  ).toBe(true);
});

test("results are of the test's own realm", () => {
  expect(evaluate("([1, 2], map('a', 1))")).toStrictEqual([[1, 2], new Map([['a', 1]])]);
});

test('the entry points share their classes', () => {
  const environment = createEnvironment({ families: [date], backend: jit });
  expect(environment.evaluate("toYear(toDate('2024-03-10'))")).toBe(2024);
  expect(() => environment.evaluate('1 +')).toThrow(ExpressionError);
});

test.each([5, 100, 20_000])('text of %i repeats, ASCII or not, and JSON that holds it', (count) => {
  for (const text of ['a'.repeat(count), 'é😀'.repeat(count)]) {
    expect(evaluate('unhex(hex(s))', { s: text })).toBe(text);
    expect(evaluate("JSONExtractString(j, 'k')", { j: JSON.stringify({ k: text }) })).toBe(text);
    expect(evaluate('base64Decode(base64Encode(s))', { s: text })).toBe(text);
  }
});

test('the example of every function runs', () => {
  const failures = listFunctions().flatMap(({ name, example }) => {
    try {
      compile(example).text();
      return [];
    } catch (error) {
      return `${name}: ${error.message}`;
    }
  });
  // Only the tables of charsets come from the platform.
  const expected = typeof TextDecoder === 'function' ? [] : [expect.stringMatching(/^convertCharset: .*TextDecoder/)];
  expect(failures).toEqual(expected);
});
