// Rules such as a team would write, over events with optional parts, beside the same in JavaScript.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/index.js';
import { MODES } from '../support/modes.js';

const NOW = Date.parse('2024-03-12T00:00:00Z');
const DAY = 86_400_000;

const oneOf = fc.constantFrom;
const some = (item, maxLength = 3) => fc.array(item, { maxLength });
const withOptional = (required, optional) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) });
const time = fc
  .tuple(fc.integer({ min: 1, max: 30 * 24 }), fc.boolean())
  .map(([hours, isShort]) =>
    new Date(NOW - hours * 3_600_000 + 1000).toISOString().replace('.000', isShort ? '' : '.250'),
  );
const account = fc.record({ login: oneOf('deploy[bot]', 'ann', 'björn'), type: oneOf('User', 'Bot') });
const range = fc
  .tuple(oneOf(1, 2), oneOf(1, 2), fc.boolean())
  .map(([min, max, isTurned]) => (isTurned ? { max, min } : { min, max }));

const webhook = withOptional(
  {
    action: oneOf('opened', 'closed', 'labeled'),
    sender: account,
    repository: withOptional(
      { name: oneOf('api', 'web'), private: fc.boolean() },
      { topics: some(oneOf('infra', 'docs')) },
    ),
  },
  {
    ref: oneOf('refs/heads/main', 'refs/tags/v1.2.0', 'refs/heads/fix/ü'),
    commits: some(
      withOptional(
        { message: oneOf('fix: a', 'WIP', 'feat: b [skip ci]'), timestamp: time },
        { modified: some(oneOf('docs/a.md', 'src/b.ts')) },
      ),
    ),
    pull_request: fc.record({
      title: oneOf('Fix login', 'wip: größe', 'Add export'),
      draft: fc.boolean(),
      additions: fc.nat(900),
      deletions: fc.nat(400),
      created_at: time,
      merged_at: fc.option(time, { freq: 2 }),
      assignee: fc.option(account, { freq: 2 }),
      labels: some(
        withOptional({ name: oneOf('bug', 'urgent', 'docs') }, { description: fc.option(oneOf('', 'text')) }),
      ),
    }),
    changes: fc.record({ before: range, after: range }),
  },
);

const payment = withOptional(
  {
    amount: fc.oneof(
      fc.nat(500),
      fc.nat(50_000).map((cents) => cents / 100),
    ),
    currency: oneOf('EUR', 'GBP', 'CHF'),
    rates: oneOf({ EUR: 1, GBP: 1.17 }, { EUR: 1, GBP: 1.2, CHF: 1.05 }),
    created: fc.integer({ min: NOW / 1000 - 20 * 86_400, max: NOW / 1000 }),
    customer: fc.option(oneOf('c1', 'c2', { id: 'c1', email: 'a@example.com' })),
    metadata: withOptional({}, { tier: oneOf('gold', 'free'), order: fc.nat(9), flags: some(oneOf('gift', 3, true)) }),
    lines: some(
      withOptional(
        { sku: oneOf('A-1', 'B-2'), price: oneOf(5, 19.5, 120), qty: oneOf(1, 2, 6) },
        { discount: oneOf(0.5, null) },
      ),
      4,
    ),
  },
  {
    card: withOptional(
      { brand: oneOf('visa', 'amex'), country: oneOf('DE', 'US') },
      { checks: fc.record({ cvc: oneOf('pass', 'fail', null) }) },
    ),
    shipping: fc.option(fc.record({ country: oneOf('DE', 'US') })),
    fields: some(oneOf({ key: 'seats', value: 12 }, { key: 'seats', value: 2 }, { key: 'city', value: 'Köln' })),
  },
);

const sum = (list, of) => list.reduce((total, item) => total + of(item), 0);
const dayOf = (text) => Math.floor(Date.parse(text) / DAY);

const WEBHOOK_RULES = [
  ["action = 'opened' AND NOT pull_request.draft", (e) => e.action === 'opened' && e.pull_request?.draft === false],
  ['pull_request.additions + pull_request.deletions > 600', ({ pull_request: p }) => p?.additions + p?.deletions > 600],
  [
    "arrayExists(l -> l.name IN ('bug', 'urgent'), pull_request.labels)",
    (e) => e.pull_request?.labels.some((l) => l.name !== 'docs'),
  ],
  ["has(pull_request.labels.name, 'docs')", (e) => e.pull_request?.labels.some((l) => l.name === 'docs')],
  ['pull_request.created_at > now() - INTERVAL 7 DAY', (e) => Date.parse(e.pull_request?.created_at) > NOW - 7 * DAY],
  [
    "dateDiff('day', pull_request.created_at, pull_request.merged_at) >= 3",
    ({ pull_request: p }) => dayOf(p?.merged_at) - dayOf(p?.created_at) >= 3,
  ],
  [
    'toDayOfWeek(pull_request.created_at) >= 6',
    (e) => [0, 6].includes(new Date(e.pull_request?.created_at).getUTCDay()),
  ],
  ['pull_request IS NOT NULL AND pull_request.assignee IS NULL', (e) => e.pull_request?.assignee === null],
  [
    'pull_request.assignee = sender',
    ({ pull_request: p, sender }) => p?.assignee?.login === sender.login && p.assignee.type === sender.type,
  ],
  ["pull_request.title ILIKE 'WIP:%GRÖ%'", (e) => e.pull_request?.title.startsWith('wip')],
  [
    "sender.type = 'Bot' OR endsWith(sender.login, '[bot]')",
    ({ sender }) => sender.type === 'Bot' || sender.login.endsWith('[bot]'),
  ],
  [
    "match(ref, '^refs/tags/v\\\\d+') AND NOT repository.private",
    (e) => e.ref?.includes('tags') && !e.repository.private,
  ],
  [
    "notEmpty(commits) AND arrayAll(c -> c.message NOT LIKE '%[skip ci]%', commits)",
    (e) => e.commits?.length && e.commits.every((c) => !c.message.includes('skip')),
  ],
  [
    "arrayExists(f -> startsWith(f, 'docs/'), arrayFlatten(commits.modified))",
    (e) => e.commits?.some((c) => c.modified?.includes('docs/a.md')),
  ],
  ['toDate(commits[-1].timestamp) >= today() - 10', (e) => dayOf(e.commits?.at(-1)?.timestamp) >= NOW / DAY - 10],
  [
    'changes.before != changes.after',
    ({ changes: c }) => c && (c.before.min !== c.after.min || c.before.max !== c.after.max),
  ],
  ["hasAny(repository.topics, ['infra', 'security'])", (e) => e.repository.topics?.includes('infra')],
];

const PAYMENT_RULES = [
  ['amount * rates[currency] > 250', (e) => e.amount * e.rates[e.currency] > 250],
  ['NOT mapContains(rates, currency)', (e) => !(e.currency in e.rates)],
  ['toDateTime(created) > now() - INTERVAL 5 DAY', (e) => e.created * 1000 > NOW - 5 * DAY],
  ["customer = 'c1' OR customer.id = 'c1'", (e) => e.customer === 'c1' || e.customer?.id === 'c1'],
  [
    "JSONHas(metadata, 'order') AND ifNull(metadata.tier, 'free') = 'gold'",
    (e) => 'order' in e.metadata && e.metadata.tier === 'gold',
  ],
  ['empty(metadata)', (e) => Object.keys(e.metadata).length === 0],
  ["has(metadata.flags, 'gift')", (e) => e.metadata.flags?.includes('gift')],
  [
    'arraySum(l -> l.price * l.qty * (1 - ifNull(l.discount, 0)), lines) > amount',
    (e) => sum(e.lines, (l) => l.price * l.qty * (1 - (l.discount ?? 0))) > e.amount,
  ],
  [
    'arrayCount(l -> l.qty > 1 AND l.price < 100, lines) >= 2',
    (e) => e.lines.filter((l) => l.qty > 1 && l.price < 100).length >= 2,
  ],
  ['length(arrayDistinct(lines.sku)) < length(lines)', (e) => new Set(e.lines.map((l) => l.sku)).size < e.lines.length],
  [
    "arraySort(l -> -l.price, lines)[1].sku = 'A-1'",
    (e) => e.lines.toSorted((a, b) => b.price - a.price)[0]?.sku === 'A-1',
  ],
  [
    "card.country != shipping.country OR card.checks.cvc = 'fail'",
    ({ card, shipping }) => (card && shipping && card.country !== shipping.country) || card?.checks?.cvc === 'fail',
  ],
  [
    "amount > CASE card.brand WHEN 'amex' THEN 400 WHEN 'visa' THEN 200.5 ELSE 50 END",
    (e) => e.amount > ({ amex: 400, visa: 200.5 }[e.card?.brand] ?? 50),
  ],
  [
    "arrayExists(f -> f.key = 'seats' AND f.value > 10, fields)",
    (e) => e.fields?.some((f) => f.key === 'seats' && f.value > 10),
  ],
];

const OPTIONS = { missing: 'null', now: () => new Date(NOW), settings: { dynamic_throw_on_type_mismatch: 0 } };

describe.each([
  ['webhooks', webhook, WEBHOOK_RULES],
  ['payments', payment, PAYMENT_RULES],
])('over %s', (_, arbitrary, rules) => {
  const events = JSON.parse(JSON.stringify(fc.sample(arbitrary, { seed: 30, numRuns: 300 })));

  test.each(rules)('%s', (source, byHand) => {
    const expected = events.map((event) => Boolean(byHand(event)));
    expect(new Set(expected).size).toBe(2);
    // Only the customer and the flags are of several kinds, so the other rules must do without the setting.
    const options = /customer|flags/.test(source) ? OPTIONS : { ...OPTIONS, settings: {} };
    for (const [, mode] of MODES) expect(events.map(compile(source, { ...options, ...mode }).test)).toEqual(expected);
  });
});
