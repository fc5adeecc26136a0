// Makes an app of the sample in the manual, and types into it in Chromium.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, createServer, preview } from 'vite';
import { launchBrowser } from '../../playground/test/browser.js';

const LOOPBACK = { host: '127.0.0.1', port: 0 };

async function typeInto(browser, url) {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(url);
  await page.getByRole('textbox').pressSequentially('round(pri');
  await page.getByRole('option', { name: /^price ?Float64/ }).click();
  assert.equal(await page.locator('.cm-chexpr-signature code').textContent(), 'round(x[, digits])');
  await page.keyboard.type(' * qyt, 2)');
  const underlined = page.locator('.cm-lintRange-error', { hasText: 'qyt' });
  await underlined.hover();
  assert.match(await page.locator('.cm-diagnosticText').textContent(), /Did you mean qty\?/);
  const colourOf = (text) => page.getByText(text, { exact: true }).evaluate((token) => getComputedStyle(token).color);
  assert.notEqual(await colourOf('2'), await colourOf('qyt'));
  assert.deepEqual(errors, []);
  await page.close();
}

export async function checkViteApp(root) {
  const manual = readFileSync(join(root, 'node_modules/chexpr/docs/editor.md'), 'utf8');
  const [, sample] = /```js browser\n([^`]*)\n```/.exec(manual);
  assert.ok(sample.split('\n').length < 10);
  writeFileSync(join(root, 'main.js'), sample);
  writeFileSync(join(root, 'index.html'), '<!doctype html><body><script type="module" src="/main.js"></script>');

  const config = { root, logLevel: 'error', server: LOOPBACK, preview: LOOPBACK };
  await build(config);
  const browser = await launchBrowser();
  const servers = [await preview(config), await (await createServer(config)).listen()];
  try {
    for (const { resolvedUrls } of servers) await typeInto(browser, resolvedUrls.local[0]);
  } finally {
    await Promise.all([browser, ...servers].map((opened) => opened.close()));
  }
}
