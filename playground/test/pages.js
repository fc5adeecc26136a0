import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { serve } from '../scripts/server.js';
import { buildSite } from '../scripts/site.js';
import { launchBrowser } from './browser.js';

/** Gives a `test` for the page at `path`. It also fails on an exception, a breach of the policy, or a request to another origin. */
export function setUpPages(path = '') {
  let server;
  let browser;
  before(async () => {
    server = await serve(await buildSite());
    browser = await launchBrowser();
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });

  return (title, fragment, action, options) => {
    test(title, async () => {
      const page = await browser.newPage(options);
      const complaints = [];
      page.on('pageerror', (error) => complaints.push(error.message));
      page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
      page.on('request', (request) => request.url().startsWith(server.url) || complaints.push(request.url()));
      await page.goto(server.url + path + (fragment ? `#${new URLSearchParams(fragment)}` : ''));
      await action(page);
      await page.close();
      assert.deepEqual(complaints, []);
    });
  };
}
