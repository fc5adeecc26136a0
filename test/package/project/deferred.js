// In the build a family's code runs when one of its functions is named. Nothing but the time taken may show it.
import assert from 'node:assert/strict';
import { createEnvironment as createFullEnvironment, listFunctions } from 'chexpr';
import { createEnvironment } from 'chexpr/core';
import * as families from 'chexpr/functions';

const read = new Set();
for (const part of Object.values(families).flatMap((family) => family.parts ?? family)) {
  const { get } = Object.getOwnPropertyDescriptor(part, 'members');
  if (get) Object.defineProperty(part, 'members', { get: () => read.add(part.name) && get.call(part) });
}

function familiesReadBy(source, values, options) {
  read.clear();
  createFullEnvironment().evaluate(source, values, options);
  return [...read];
}

assert.deepEqual(familiesReadBy("IF(day + 1 > 2 AND domain = 'a', -day, 0)", { day: 1, domain: 'a' }), []);
// Running the family is not charged to the expression, nor bound by its limits.
assert.deepEqual(familiesReadBy("MD5('a') = ''", {}, { limits: { maxCost: 5000, maxArrayLength: 1 } }).slice(0, 1), [
  'hash',
]);
assert.deepEqual(familiesReadBy('current_date'), ['date']);
assert.deepEqual(familiesReadBy("REPLACE('a', 'a', 'b')"), ['string']);
assert.equal(createFullEnvironment().compile('(1, 2) + (3, 4)').text(), '(4,6)');

// Each function is found by an environment that has loaded nothing, as by one that has loaded all.
const repeatable = { seed: 1, now: () => new Date(0) };
const loaded = createFullEnvironment(repeatable);
for (const { example } of loaded.listFunctions())
  assert.equal(createFullEnvironment(repeatable).compile(example).text(), loaded.compile(example).text(), example);

// The everyday functions need none of the others.
const small = createEnvironment({ ...repeatable, families: [families.everyday] });
assert.ok(small.listFunctions().length < listFunctions().length);
for (const { example } of small.listFunctions())
  assert.equal(small.compile(example).text(), loaded.compile(example).text(), example);
