import { runInNewContext } from 'node:vm';
import Big from 'big.js';
import { Decimal128, Long, ObjectId } from 'bson';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { DateTime } from 'luxon';
import { describe, expect, test } from 'vitest';
import { createEnvironment } from '../../src/index.js';
import { errorOf } from '../support/errors.js';
import { MODES } from '../support/modes.js';

describe.each(MODES)('with %s', (_, mode) => {
  const { evaluate } = createEnvironment({ ...mode, now: () => new Date('2024-03-12T00:00:00Z') });

  function table(title, values, answers, refusals = [], options = undefined) {
    describe(title, () => {
      test.each(answers)('%s', (source, result) => expect(evaluate(source, values, options)).toStrictEqual(result));
      test.each(refusals)('%s is refused', (source, message) =>
        expect(errorOf(() => evaluate(source, values, options)).message).toContain(message),
      );
    });
  }

  table(
    'objects are matched by key',
    {
      a: { min: 1, max: 2 },
      swapped: { max: 1, min: 2 },
      turned: { max: 2, min: 1 },
      more: { min: 1, max: 2, step: 1 },
      deep: { x: null, y: [1, { p: 1, q: 'k' }] },
      deepTurned: { y: [1, { q: 'k', p: 1 }], x: null },
      none: {},
      yes: true,
    },
    [
      ['a = swapped', 0],
      ['a = turned', 1],
      ['a != more', 1],
      ['deep = deepTurned', 1],
      ['if(yes, swapped, more)', { max: 1, min: 2 }],
      ['none', {}],
      ['toJSONString([none])', '[{}]'],
      ['arrayFold((sum, x) -> sum + x, NULL, a.min)', null],
      ['indexOf([swapped, turned], a)', 2],
      ['a IN (swapped, more)', 0],
      ['length(arrayDistinct([a, turned, swapped]))', 2],
      ['arrayUnion([a], [turned])', [{ min: 1, max: 2 }]],
      ['nullIf(a, turned)', null],
      ['a = (1, 2)', 1],
      ['cityHash64(a) = cityHash64((toInt64(1), toInt64(2)))', 1],
      ['toJSONString([a, more])', '[{"min":1,"max":2},{"min":1,"max":2,"step":1}]'],
    ],
  );

  table(
    'an object is a map and a document',
    {
      rates: { EUR: 1, GBP: 0.8 },
      currency: 'GBP',
      other: 'CHF',
      hidden: 'constructor',
      none: {},
      meta: { tier: 'é', a: [7] },
    },
    [
      ['rates[currency]', 0.8],
      ['rates[other]', null],
      ['rates[hidden]', null],
      ["rates['__pro' || 'to__' || substring(other, 9)]", null],
      ['mapContains(rates, hidden)', 0],
      ["mapContains(rates, 'GBP')", 1],
      ['mapKeys(rates)', ['EUR', 'GBP']],
      ['mapValues(meta)', ['é', [7]]],
      ['(length(rates), empty(none), empty(rates))', [2, 1, 0]],
      ['mapFilter((k, v) -> v < 1, rates)', new Map([['GBP', 0.8]])],
      ["JSONHas(meta, 'tier')", 1],
      ["JSONExtractString(meta, 'tier')", 'é'],
      ["JSON_VALUE(meta, '$.a[0]')", '7'],
      ['JSONLength(meta.a)', 1],
    ],
    [
      ["rates['GPB']", 'Did you mean GBP?'],
      ['lower(meta)', 'must be String'],
    ],
  );

  table(
    'elements differ in kind and in keys',
    {
      row: ['a', 1, true],
      fields: [
        { key: 'age', value: 3 },
        { key: 'city', value: 'Köln' },
      ],
      cs: [{ kind: 'desk', ext: '12' }, { kind: 'cell' }],
      lists: [[1], null],
    },
    [
      ['row[2] * 2', 2],
      ["has(row, 'a')", 1],
      ['length(row)', 3],
      ['row', ['a', 1, true]],
      ['arrayReverse(row)', [true, 1, 'a']],
      ['arraySum(arraySlice(row, 2))', 2],
      ["arrayFirst(f -> f.key = 'city', fields).value", 'Köln'],
      ["arrayFirst(f -> f.key = 'age' AND f.value > 2, fields).key", 'age'],
      ["arrayFilter(c -> c.kind = 'desk', cs)", [{ kind: 'desk', ext: '12' }]],
      ['cs[1].ext', '12'],
      ['cs[3].kind', ''],
      ["arrayFilter(c -> c.kind = 'fax', cs)[1].ext", ''],
      ['arrayResize(cs, 3)[3]', { kind: '', ext: '' }],
      ['lists', [[1], null]],
      ['arrayFlatten(lists)', [1]],
    ],
    [
      ['cs[2].ext', 'the field ext is missing'],
      ['arrayMap(c -> c.ext, cs)', 'the field ext is missing'],
      ['row[1] * 2', 'not String'],
    ],
  );

  test('a field that an element lacks follows the option missing', () => {
    const cs = [{ ext: '12' }, {}];
    expect(evaluate('(cs[2].ext, arrayMap(c -> c.ext, cs), cs.ext)', { cs }, { missing: 'null' })).toEqual([
      null,
      ['12', null],
      ['12', null],
    ]);
  });

  table(
    'text is a time where only a time makes sense',
    {
      created: '2024-03-10T12:00:00Z',
      late: '2024-03-10T23:30:00.123-02:00',
      plain: '2024-03-01 08:00:00',
      day: '2024-03-01',
      born: '1961-05-04',
      bornAt: new Date('1965-05-01'),
      xs: [{ at: '2024-03-10T12:00:00Z' }, { at: null }],
      word: 'soon',
      digits: '12',
    },
    [
      ['created > now() - INTERVAL 7 DAY', 1],
      ['late > now()', 0],
      ['(toYear(created), toHour(late), toHour(plain))', [2024, 1, 8]],
      ["dateDiff('day', day, created)", 9],
      [
        '(toDate(created), toDate(late), late::Date, toDateOrNull(late))',
        ['2024-03-10', ...Array(3).fill('2024-03-11')],
      ],
      ["toDate(late, 'America/New_York')", '2024-03-10'],
      ['toDate(xs[1].at)', '2024-03-10'],
      ['arrayMap(x -> toYear(x.at), xs)', [2024, null]],
      ["late > '2024-03-11'", 0],
      ['(toDate32(born), toDate32(bornAt), toYear(born))', ['1961-05-04', '1965-05-01', 1961]],
    ],
    [
      ['toDate(born)', 'toDate32'],
      ['toDate(bornAt)', 'toDate32'],
      ['toStartOfMonth(bornAt)', 'outside the range of Date'],
      ['toYear(word)', 'not String'],
      ['day + 1', 'must be a number'],
      ['digits > 5', 'Convert the string'],
    ],
  );

  table(
    'built-in objects, from any realm',
    runInNewContext(`({
      set: new Set(['a']), early: new Date(5), late: new Date(6), map: new Map([['a', 1]]),
      numbers: new Int8Array([1, 2]), bytes: new Uint8Array([97]), promise: Promise.resolve({ x: 1 }), list: [{ x: 1 }],
    })`),
    [
      ["has(set, 'a')", 1],
      ['early < late', 1],
      ["map['a']", 1],
      ['arraySum(numbers)', 3],
      ['bytes', 'a'],
      ['arrayMap(i -> i.x, list)', [1]],
    ],
    [
      ['promise', 'await'],
      ['promise.x', 'await'],
      ['list[1].constructor', 'missing'],
    ],
  );

  const libraryObjects = {
    a: new Decimal(-1),
    b: new Decimal(-2),
    p: new Decimal('19.99'),
    tenth: new Big('0.1'),
    rate: 1.19,
    lines: [{ p: new Decimal('9.5') }, { p: new Decimal('10.25') }],
    luxon: DateTime.fromISO('2024-01-01T00:30:00+01:00', { setZone: true }),
    dayjs: dayjs('2024-01-01T00:00:00Z'),
    zoned: new (class {
      toJSON = () => '2024-01-01T00:45:00.000000001+01:00[Europe/Berlin]';
    })(),
    invalid: DateTime.fromISO('never'),
    id: new ObjectId('507f1f77bcf86cd799439011'),
    digitsId: new ObjectId('507011770008600799439011'),
    url: new URL('https://example.com/a'),
    urls: [new URL('https://example.com/a')],
    money: Decimal128.fromString('1.50'),
    long: Long.fromString('9007199254740993'),
  };

  table(
    'an instance with toJSON is one value',
    libraryObjects,
    [
      ['(luxon < dayjs, luxon < zoned, toYear(luxon))', [1, 1, 2023]],
      ['luxon.year', 2024],
      ['(a > b, p = 19.99, p > 100, p IN (5, 19.99))', [1, 1, 0, 1]],
      ['p * 3', '59.97'],
      ['p * rate', '23.7881'],
      ['tenth + 0.2', '0.3'],
      ['greatest(p, 20.5)', '20.5'],
      ['(arraySum(l -> l.p, lines), arrayMax(lines.p))', ['19.75', '10.25']],
      ['toFloat64(p) / 2', 9.995],
      ["id = '507f1f77bcf86cd799439011'", 1],
      ['length(digitsId)', 24],
      ['(url, url.hostname, arrayMap(u -> u.pathname, urls)[1])', ['https://example.com/a', 'example.com', '/a']],
      ['(money * 2, long + 1)', ['3', 9007199254740994n]],
    ],
    [
      ['p / 3', 'Declare the variable'],
      ['p * 2 / 3', 'Declare the variable'],
      ['sqrt(p)', 'Declare the variable'],
      ['arrayAvg(lines.p)', 'Declare the variable'],
      ['invalid', 'no valid value'],
    ],
  );

  table(
    'declared variables',
    {
      ...libraryObjects,
      set: new Set(['é']),
      seconds: 1_710_000_000,
      milliseconds: 1_710_000_000_123,
      tooLarge: 1_710_000_000_123,
      tooSmall: 1_710_000_000,
      items: [{ price: 1 }, { price: 2 }, { price: 'n/a' }],
      limits: { a: 1, b: -1 },
      promise: Promise.resolve(1),
    },
    [
      ['p / 4', '4.9975'],
      ['(luxon, id)', ['2023-12-31 23:30:00', '507f1f77bcf86cd799439011']],
      ["(has(set, 'é'), set)", [1, ['é']]],
      ['(seconds, milliseconds)', ['2024-03-09 16:00:00', '2024-03-09 16:00:00.123']],
    ],
    [
      ['tooLarge', 'as seconds it is out of range'],
      ['tooSmall', 'as milliseconds it is in 1970'],
      ['arraySum(i -> i.price, items)', 'items[3].price: "n/a" does not fit Float64'],
      ['limits', 'limits["b"]: -1 does not fit UInt8'],
      ['promise', 'await'],
    ],
    {
      variables: {
        p: 'Decimal(18, 4)',
        luxon: 'DateTime',
        id: 'String',
        set: 'Array(String)',
        seconds: 'DateTime',
        milliseconds: 'DateTime64(3)',
        tooLarge: 'DateTime',
        tooSmall: 'DateTime64(3)',
        items: 'Array(Tuple(price Float64))',
        limits: 'Map(String, UInt8)',
        promise: 'UInt8',
      },
    },
  );

  table(
    "declared containers with missing: 'null'",
    { m: null, items: [{ price: 2 }, {}], whole: [{ n: 1 }, { n: 3 }] },
    [
      ['(length(xs), m, t, t.a)', [0, new Map(), { a: null, b: [] }, null]],
      ['items.price', [2, null]],
      ['arraySum(i -> i.price, items)', 2],
      ['arrayDifference(whole.n)', [0, 2]],
    ],
    [['[items[1].price, t.a, -1::Int64]', 'no type that holds']],
    {
      missing: 'null',
      variables: {
        xs: 'Array(String)',
        m: 'Map(String, UInt8)',
        t: 'Tuple(a UInt8, b Array(UInt8))',
        items: 'Array(Tuple(price Float64))',
        whole: 'Array(Tuple(n Int32))',
      },
    },
  );

  table(
    'with dynamic_throw_on_type_mismatch off, the wrong kind is NULL',
    { customer: { id: 'c1' }, value: 'abc' },
    [
      ["customer = 'c1'", null],
      ['value + 1', null],
      ['value > 1 OR 1', 1],
    ],
    [['intDiv(length(value), 0)', 'division by zero']],
    { settings: { dynamic_throw_on_type_mismatch: 0 } },
  );

  describe('every promise holds', () => {
    const cause = new Error('offline');
    const fail = () => {
      throw cause;
    };
    const withGetter = (holder, key) => Object.defineProperty(holder, key, { get: fail, enumerable: true });
    const failing = {
      object: withGetter({}, 'x'),
      objects: [withGetter({}, 'x')],
      list: withGetter(['a'], 0),
      instance: new (class {
        toJSON = fail;
      })(),
    };

    test.each([
      'object',
      'object = object',
      "JSONHas(object, 'x')",
      'arraySum(i -> i.x, objects)',
      "has(list, 'a')",
      'list',
      'instance',
    ])('what is thrown within %s is the cause', (source) =>
      expect(errorOf(() => evaluate(source, failing)).cause).toBe(cause),
    );

    test.each([
      'a',
      'a = a',
      'toString(a)',
      "JSONHas(a, 'x')",
      'arrayDistinct([a, a])',
      'toJSONString(a)',
      'list',
      'list = list',
      'list.x',
    ])('%s refuses a cycle', (source) => {
      const [a, list] = [{}, []];
      a.self = a;
      list.push(list);
      expect(errorOf(() => evaluate(source, { a, list })).code).toBe('TOO_DEEP_RECURSION');
    });

    test.each([
      'length(a)',
      "has(a, 'x')",
      'arrayExists(x -> 1, a)',
      'arrayExists(o -> notEmpty(o.a), os)',
      'length(s)',
    ])('%s keeps to maxArrayLength', (source) => {
      const values = { a: ['a', 'b', 'c'], os: [{ a: [1, 2, 3] }], s: new Set([1, 2, 3]) };
      expect(errorOf(() => evaluate(source, values, { limits: { maxArrayLength: 2 } })).code).toBe(
        'TOO_LARGE_ARRAY_SIZE',
      );
    });

    test.each(['planted', 'o.planted', 'arrayMap(i -> i.planted, [o, o])', 'o[key]', 'mapKeys(o)'])(
      'nothing that is later defined on Object.prototype shows in %s',
      (source) => {
        const run = () => evaluate(source, { o: {}, key: 'planted' }, { missing: 'null' });
        const before = run();
        Object.defineProperty(Object.prototype, 'planted', { value: 1, configurable: true });
        const after = run();
        delete Object.prototype.planted;
        expect(after).toEqual(before);
      },
    );

    test('the insides of a computed value do not show as fields', () => {
      expect(
        errorOf(() => evaluate('arrayMap(x -> x.value, arrayMap(d -> toDate(d), days))', { days: [1] })).code,
      ).toBe('ILLEGAL_TYPE_OF_ARGUMENT');
    });

    test('a result shares nothing with an input', () => {
      const items = [{ tags: ['a'] }];
      const [copy] = evaluate('arrayFilter(i -> 1 = 1, items)', { items });
      expect([copy, copy === items[0], copy.tags === items[0].tags]).toEqual([items[0], false, false]);
    });
  });
});
