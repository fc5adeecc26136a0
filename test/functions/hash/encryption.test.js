import { createCipheriv, createHmac } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, evaluate } from '../../../src/index.js';
import { errorOf } from '../../support/errors.js';

const bytes = (minLength, maxLength = minLength) => fc.uint8Array({ minLength, maxLength, size: 'max' });
const OPTIONS = { variables: { message: 'String', key: 'String', iv: 'String' }, output: { string: 'bytes' } };
const KEY = "'0123456789abcdef'";

test.each(['ecb', 'cbc', 'ctr', 'gcm', 'ofb', 'cfb', 'cfb1', 'cfb8'])(
  '%s agrees with OpenSSL, both ways',
  (chaining) => {
    const mode = `aes-192-${chaining}`;
    const secrets = chaining === 'ecb' ? 'key' : 'key, iv';
    const both = compile(
      `[encrypt('${mode}', message, ${secrets}) AS sealed, decrypt('${mode}', sealed, ${secrets})]`,
      OPTIONS,
    );
    const property = fc.property(bytes(0, 50), bytes(24), bytes(16), (message, key, iv) => {
      const cipher = createCipheriv(mode, key, chaining === 'ecb' ? null : iv);
      const sealed = [...cipher.update(message), ...cipher.final(), ...(chaining === 'gcm' ? cipher.getAuthTag() : [])];
      expect(both.evaluate({ message, key, iv })).toEqual([Uint8Array.from(sealed), message]);
    });
    fc.assert(property, { seed: 17, numRuns: 20 });
  },
);

test.each(['md5', 'sha256', 'sha512', 'sha3-256'])('HMAC with %s agrees with OpenSSL', (digest) => {
  const code = compile(`HMAC('${digest}', message, key)`, OPTIONS);
  const property = fc.property(bytes(0, 200), bytes(0, 200), (message, key) => {
    expect(code.evaluate({ message, key })).toEqual(Uint8Array.from(createHmac(digest, key).update(message).digest()));
  });
  fc.assert(property, { seed: 17, numRuns: 30 });
});

test('the tag of an empty message is checked too', () => {
  expect(evaluate(`tryDecrypt('aes-128-gcm', repeat('x', 16), ${KEY}, 'twelve bytes')`)).toBeNull();
});

test('an error does not show the key', () => {
  const { message } = errorOf(() => evaluate("encrypt('aes-128-ecb', 'a', key)", { key: 'hunter2' }));
  expect(message).toContain('the key must have 16 bytes, not 7');
  expect(message).not.toContain('hunter2');
});

test('a mode that takes a block for each bit is charged for them', () => {
  expect(errorOf(() => evaluate(`encrypt('aes-128-cfb1', repeat('x', 100000), ${KEY})`)).code).toBe('TOO_SLOW');
});
