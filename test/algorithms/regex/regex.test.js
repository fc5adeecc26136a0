import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { attemptSteps, evaluate } from '../../../src/algorithms/regex/backtracking-bound.js';
import { Regex } from '../../../src/algorithms/regex/regex.js';
import { parse, toRegexNode } from '../../../src/algorithms/regex/syntax-tree.js';
import { findSubstring } from '../../../src/algorithms/text/substring-search.js';
import { encodeCodePoint, encodeUtf8 } from '../../../src/algorithms/text/utf8.js';

const SEED = 20_240_611;
const ATOMS = String.raw`a a b b k é 中 😀 . \w \W \d \s \n [ab] [^a] [^é] [а-я] [é-😀] ^ $ \b (?m:^) (?m:$) (?-s:.) (?:)`;
const REPEATS = ['', '', '', '', '*', '+', '?', '*?', '+?', '??', '{2}', '{0,2}', '{2,}'];
const CHARACTERS = [...'aaabbAK1 \néЖж中😀\u212a'].map(encodeUtf8);
const BAD_BYTES = ['\xff', '\xc3', '\xa9', '\xe0\x80\x80', '\xed\xa0\x80', '\xf4\x90\x80\x80'];

const joined = (item, separator, minLength, maxLength) =>
  fc.array(item, { minLength, maxLength, size: 'max' }).map((items) => items.join(separator));

function patterns(atoms, depth) {
  const plain = fc.constantFrom(...atoms);
  const grouped = () =>
    fc
      .tuple(fc.constantFrom('(', '(', '(?:', '(?i:'), patterns(atoms, depth - 1))
      .map(([open, body]) => `${open}${body})`);
  const term = fc.tuple(depth === 0 ? plain : fc.oneof(plain, plain, grouped()), fc.constantFrom(...REPEATS));
  const sequence = joined(
    term.map((parts) => parts.join('')),
    '',
    1,
    3,
  );
  return fc.oneof(sequence, sequence, joined(sequence, '|', 2, 2));
}

describe('the native path', () => {
  test('finds what re2js finds, from any offset of any bytes', () => {
    const texts = fc.array(joined(fc.constantFrom(...CHARACTERS, ...BAD_BYTES), '', 0, 8), {
      minLength: 6,
      maxLength: 6,
    });
    let compared = 0;
    const property = fc.property(patterns(ATOMS.split(' '), 2), texts, fc.nat(3), (pattern, samples, from) => {
      const { native, automaton } = new Regex(encodeUtf8(pattern), 's');
      for (const text of samples.filter((sample) => native?.suits(sample.length))) {
        expect(native.test(text)).toBe(automaton.test(text));
        if (!native.hasSameGroups || from > text.length) continue;
        const offsets = automaton.offsets(text, from);
        const groups = offsets?.flatMap((at, i) =>
          i % 2 ? [] : [at < 0 ? undefined : text.slice(at, offsets[i + 1])],
        );
        const found = native.find(text, from);
        expect(found && [found.index, ...found]).toEqual(offsets && [offsets[0], ...groups]);
        compared++;
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 1500 });
    expect(compared).toBeGreaterThan(2000);
  });

  test('spells any range of code points in bytes', () => {
    const code = fc.oneof(fc.nat(0x900), fc.nat(0x10ffff), fc.constantFrom(0x7f, 0x80, 0x7ff, 0x800, 0xffff, 0x10000));
    const property = fc.property(code, code, code, (a, b, other) => {
      const [low, high] = [Math.min(a, b), Math.max(a, b)];
      const { native } = new Regex(`^[\\x{${low.toString(16)}}-\\x{${high.toString(16)}}]$`, 's');
      for (const probe of [low - 1, low, high, high + 1, other].filter((c) => c >= 0 && c <= 0x10ffff))
        expect(native.test(encodeCodePoint(probe))).toBe(probe >= low && probe <= high);
    });
    fc.assert(property, { seed: SEED, numRuns: 500 });
  });

  test.each([
    String.raw`^[a-z0-9._]+@[a-z]+\.(com|org)$`,
    String.raw`\d{3}-\d{4}`,
    String.raw`\s+`,
    '^a.*b$',
    '(?i)error',
  ])('takes %s on a long text', (pattern) => expect(new Regex(pattern, 's').native.suits(50_000)).toBe(true));

  test.each([
    '^(a|aa)+$',
    '(a+)+b',
    '(a*)*b',
    String.raw`^(\w+\s?)+$`,
    '(a|a?){30}b',
    `${'(\\b|$)'.repeat(30)}x`,
    'a*b',
    '^a*a*b',
  ])('leaves %s on a long text to re2js', (pattern) =>
    expect(new Regex(pattern, 's').native?.suits(50_000) ?? false).toBe(false),
  );
});

/** A plain backtracking matcher for ASCII that counts the bytes it tests. */
function backtrack(root, text) {
  let steps = 0;
  let end = 0;
  function run(node, at, next) {
    if (node.kind === 'class') {
      steps++;
      const code = text.charCodeAt(at);
      return node.ranges.some((low, i) => i % 2 === 0 && code >= low && code <= node.ranges[i + 1]) && next(at + 1);
    }
    if (node.kind === 'assertion')
      return Object.assign(new RegExp(node.source, 'y'), { lastIndex: at }).test(text) && next(at);
    if (node.kind === 'group') return run(node.body, at, next);
    if (node.kind === 'choice') return node.items.some((item) => run(item, at, next));
    if (node.kind === 'sequence')
      return node.items.reduceRight((rest, item) => (from) => run(item, from, rest), next)(at);
    const round = (from) => run(node.body, from, node.operator === '?' ? next : choose);
    const choose = (from) => (node.isLazy ? next(from) || round(from) : round(from) || next(from));
    return node.operator === '+' ? round(at) : choose(at);
  }
  run(root, 0, (at) => {
    end = at;
    return true;
  });
  return { steps, end };
}

test('a backtracking matcher stays within the bound', () => {
  const texts = fc.tuple(joined(fc.constantFrom('a', 'b'), '', 1, 3), fc.constantFrom('', 'a', 'b', 'c'));
  let bounded = 0;
  const property = fc.property(
    patterns(['a', 'a', 'b', '[ab]', '$', '\\b', '(?:)'], 2),
    texts,
    (pattern, [unit, tail]) => {
      const text = unit.repeat(40) + tail;
      for (const node of [pattern, `(?:${pattern})d`].map((source) => toRegexNode(parse(source))).filter(Boolean)) {
        const bound = evaluate(attemptSteps(node), text.length);
        if (!(bound < 1e6)) continue;
        const { steps, end } = backtrack(node, text);
        expect(steps).toBeLessThanOrEqual(bound + end);
        bounded++;
      }
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 2000 });
  expect(bounded).toBeGreaterThan(1000);
});

test('findSubstring agrees with indexOf on long needles that nearly match', () => {
  const runs = (count) => joined(fc.constantFrom('a', 'aaaaaaaaa', 'aaaaaaaaa', 'b', 'abababab'), '', 1, count);
  const property = fc.property(runs(30), runs(6), fc.nat(20), (haystack, needle, from) => {
    expect(findSubstring(haystack, needle, from)).toBe(haystack.indexOf(needle, from));
  });
  fc.assert(property, { seed: SEED, numRuns: 2000 });
});

test('the automaton answers where the native engine overflows its stack', () => {
  const regex = new Regex('(a+)b', '');
  const overflow = () => {
    throw new RangeError('Maximum call stack size exceeded');
  };
  Object.assign(regex.native, { tester: { test: overflow }, finder: { exec: overflow } });
  expect([regex.test('xaab'), regex.find('xaab')[1]]).toEqual([true, 'aa']);
});
