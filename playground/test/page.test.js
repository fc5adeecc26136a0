import assert from 'node:assert/strict';
import { setUpPages } from './pages.js';

const pageTest = setUpPages();

async function texts(page, selector) {
  await page.locator('#results[aria-busy="false"]').waitFor({ state: 'attached' });
  return page.locator(selector).allTextContents();
}

const results = (page) => texts(page, 'td.result');
const editor = (page, name) => page.getByRole('textbox', { name });

async function type(page, name, text) {
  await editor(page, name).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

async function follow(page, link) {
  const shown = await editor(page, 'Expression').textContent();
  await link.click();
  await page.waitForFunction((text) => document.querySelector('#expression .cm-content').textContent !== text, shown);
}

pageTest('it opens on an example, highlighted and evaluated', undefined, async (page) => {
  assert.deepEqual(await results(page), ['68', '139.5', '42']);
  assert.deepEqual(await texts(page, 'th'), ['row', 'result', 'type', 'user.vip', 'country', 'total']);
  const colourOf = (text) =>
    editor(page, 'Expression')
      .getByText(text, { exact: true })
      .evaluate((token) => getComputedStyle(token).color);
  assert.equal(new Set(await Promise.all(['CASE', 'round', "'DE'", '100'].map(colourOf))).size, 4);
});

pageTest('every example works', { expression: '1' }, async (page) => {
  const shown = {};
  for (const link of await page.locator('#examples a').all()) {
    await follow(page, link);
    shown[await link.textContent()] = await results(page);
    assert.deepEqual(await texts(page, '.error, .warning'), []);
    assert.equal(await link.getAttribute('aria-current'), 'true');
  }
  assert.deepEqual(shown['Exact money'], ['71.36', '0.83', '17850']);
  assert.deepEqual(shown['Time zones'], ['Sat 30 Mar, 12:00 +0100', 'Sun 31 Mar, 13:00 +0200']);
});

pageTest('each row has its own result, type or error', { expression: 'a + 1' }, async (page) => {
  await type(page, 'Rows', '{"a": 1}\n{"a": 0.5}\n\n{"a": null}\n{"a": 9007199254740993}\n{"b": 1}\n{a}\n[]');
  assert.deepEqual(await results(page), ['2', '1.5', 'NULL', '9007199254740994']);
  assert.deepEqual(await texts(page, 'td.type'), ['Int64', 'Float64', 'Nullable(Nothing)', 'Int64']);
  assert.deepEqual(await texts(page, 'td.line'), ['1', '2', '4', '5', '6', '7', '8']);
  assert.match((await texts(page, 'td.error')).join('|'), /variable a.*\|.*not JSON.*\|.*must be a JSON object/);
  assert.deepEqual(await texts(page, '.cm-lintRange-error'), ['a']);
});

pageTest('a row opens on its explanation, whose parts mark their place', undefined, async (page) => {
  await type(page, 'Expression', "age >= 18 AND name != ''");
  await type(page, 'Rows', `{"age": 16, "name": "x"}\n{"age": 20, "name": "<img src=x>"}\n{"age": 20}`);
  await results(page);
  const toggle = (line) => page.getByRole('button', { name: `Explain row ${line}` }).press('Enter');
  await toggle(1);
  const steps = ["age >= 18 AND name != '' → 0", 'age >= 18 → 0', 'age → 16', "name != '' → skipped"];
  assert.deepEqual(await texts(page, '.step'), steps);
  const marked = async () => (await texts(page, '.explained')).join('');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  assert.equal(await marked(), 'age >= 18');
  await page.locator('.step').last().hover();
  assert.equal(await marked(), "name != ''");
  for (const line of [1, 2, 3]) await toggle(line);
  await type(page, 'Expression', 'name');
  assert.deepEqual(await texts(page, '.step'), ['name → "<img src=x>"', 'name → Unknown variable name']);
  assert.equal(await marked(), '');
});

pageTest('types and the zone apply, and mistakes in them are named', { expression: 'toHour(t)' }, async (page) => {
  await type(page, 'Rows', '{"t": "2024-07-01T00:00:00Z"}');
  await type(page, 'Types', 't DateTme');
  assert.match((await texts(page, '#problems li'))[0], /DateTme.*DateTime/s);
  await type(page, 'Types', 't DateTime');
  await page.getByLabel('Time zone').fill('Asia/Tokio');
  assert.match((await texts(page, '#problems li'))[0], /Asia\/Tokyo/);
  await page.getByLabel('Time zone').fill('Asia/Tokyo');
  assert.deepEqual(await results(page), ['9']);
  assert.match((await texts(page, '#sql'))[0], /^toHour\(toDateTime\(t\)\)\nSETTINGS session_timezone = 'Asia\/Tokyo'/);
});

pageTest('mistakes are underlined as they are typed', { expression: '1', types: 'price Float64' }, async (page) => {
  await type(page, 'Expression', 'prise > 1 AND price = NULL');
  assert.deepEqual(await texts(page, '.cm-lintRange-error'), ['prise']);
  assert.equal((await texts(page, '.cm-lintRange-warning')).join(''), 'price = NULL');
  assert.match((await texts(page, '#problems li'))[0], /Did you mean price/);
  assert.deepEqual(await results(page), []);
  await type(page, 'Expression', '2 > 1');
  assert.deepEqual(await texts(page, '.cm-lintRange, #problems li'), []);
});

pageTest('completion offers signatures and the fields of rows', { rows: '{"user": {"age": 30}}' }, async (page) => {
  await editor(page, 'Expression').pressSequentially('leftPa');
  await page.getByRole('option', { name: /^leftPad ?\(s, length\[, pad\]\)/ }).click();
  await page.keyboard.type('(toString(user.');
  await page.getByRole('option', { name: /^user\.age ?Int64/ }).click();
  await page.keyboard.type("), 4, '0')");
  assert.deepEqual(await results(page), ['0030']);
});

pageTest(
  'completion offers the fields of elements',
  { rows: '{"items": [{"price": 2.5, "qty": 2}]}' },
  async (page) => {
    await editor(page, 'Expression').pressSequentially('arraySum(i -> i.');
    await page.getByRole('option', { name: /^i\.price ?Float64/ }).click();
    await page.keyboard.type(', items) * items[1].');
    await page.getByRole('option', { name: /^qty ?Int64/ }).click();
    assert.deepEqual(await results(page), ['5']);
  },
);

pageTest(
  "completion offers an Enum's labels inside quotes",
  { rows: '{"s": "on hold"}', types: "s Enum('open', 'on hold')" },
  async (page) => {
    await editor(page, 'Expression').pressSequentially("s = '");
    await page.getByRole('option', { name: "'on hold'" }).click();
    assert.deepEqual(await texts(page, '#expression .cm-line'), ["s = 'on hold'"]);
    assert.deepEqual(await results(page), ['1']);
  },
);

pageTest('the signature of the call at the cursor shows, with its argument marked', { rows: '{}' }, async (page) => {
  const shown = async () =>
    [await texts(page, '.cm-chexpr-signature code'), await texts(page, '.cm-chexpr-signature b')].flat();
  await editor(page, 'Expression').pressSequentially("LPAD(concat('a,(', [1, 2], /* ) */ 3");
  assert.match((await shown()).join('|'), /^concat\(.*\|\w+, …$/);
  await page.keyboard.type('), ');
  assert.deepEqual(await shown(), ['leftPad(s, length[, pad])', 'length']);
  await page.keyboard.type('9)');
  assert.deepEqual(await shown(), []);
});

pageTest('rows may be pasted as indented JSON', { expression: 'a.b' }, async (page) => {
  const [first, second] = [{ a: { b: '}\n"' } }, { a: { b: 'x' } }];
  await type(page, 'Rows', `${JSON.stringify(first, null, 2)}\n${JSON.stringify(second, null, 2)}`);
  assert.deepEqual(await results(page), ['}\n"', 'x']);
  assert.deepEqual(await texts(page, 'td.line'), ['1', '6']);
  await type(page, 'Rows', JSON.stringify([second, first], null, 2));
  assert.deepEqual(await results(page), ['x', '}\n"']);
  assert.deepEqual(await texts(page, 'td.line'), ['2', '7']);
  await type(page, 'Rows', '{"a": {"b": 1}\n{"a": {"b": 2}}');
  assert.deepEqual(await results(page), ['2']);
  assert.match((await texts(page, 'td.error')).join('|'), /^This row is not JSON[^|]*$/);
});

pageTest('a switch makes an absent field NULL, and a reload keeps it', { expression: 'a' }, async (page) => {
  assert.match((await texts(page, 'td.error'))[0], /variable a/);
  await page.getByLabel('Absent is NULL').check();
  assert.deepEqual(await results(page), ['NULL']);
  await page.reload();
  assert.deepEqual(await results(page), ['NULL']);
});

pageTest(
  'a switch lets a guard guard',
  { expression: "kind = 'pr' AND pr.draft", rows: '{"kind": "push"}' },
  async (page) => {
    assert.match((await texts(page, 'td.error'))[0], /pr\.draft/);
    await page.getByLabel('Lazy').check();
    assert.match((await results(page)).join(), /^(?:0|false)$/);
  },
);

pageTest('Enter after a finished keyword starts a new line', { expression: '' }, async (page) => {
  await editor(page, 'Expression').pressSequentially('CAS');
  await page.getByRole('option', { name: 'caseWithExpression' }).waitFor();
  await page.keyboard.type('E');
  await page.locator('.cm-tooltip-autocomplete').waitFor({ state: 'detached' });
  await page.keyboard.press('Enter');
  assert.deepEqual(await texts(page, '#expression .cm-line'), ['CASE', '']);
});

pageTest('functions can be searched and tried, and Back undoes that', { expression: '6 * 7' }, async (page) => {
  const search = page.getByLabel('Search functions');
  await search.fill('LPAD');
  assert.equal((await texts(page, '.signature'))[0], 'leftPad(s, length[, pad])');
  await search.fill('hyperbolic inverse cosine');
  assert.deepEqual(await texts(page, '.signature'), ['acosh(x)']);
  await follow(page, page.locator('.example'));
  assert.deepEqual(await texts(page, 'td.type'), ['Float64']);
  await page.getByLabel('Family').selectOption('json');
  assert.deepEqual(await texts(page, '.signature'), []);
  await page.goBack();
  await page.getByRole('cell', { name: '42' }).waitFor();
});

pageTest('a reload keeps the work', undefined, async (page) => {
  await type(page, 'Expression', "country || ' & é#%'");
  await results(page);
  await page.reload();
  assert.deepEqual(await results(page), ['DE & é#%', 'FR & é#%', 'US & é#%']);
});

const MARKUP = '<img src=x onerror=alert(1)>';
const markupRows = JSON.stringify({ [MARKUP]: MARKUP });
pageTest('markup is shown as text', { expression: `"${MARKUP}"`, rows: markupRows }, async (page) => {
  for (const selector of ['td.result', 'th:last-child', 'td.input', '#sql']) {
    assert.ok((await texts(page, selector))[0].includes(MARKUP), selector);
  }
  assert.equal(await page.locator('img[onerror]').count(), 0);
  await type(page, 'Expression', `\`${MARKUP}\`(1)`);
  assert.ok((await texts(page, '#problems li'))[0].includes(MARKUP));
  assert.equal(await page.locator('img[onerror]').count(), 0);
});

pageTest('too much work or too many rows is said, and the page goes on', undefined, async (page) => {
  await type(page, 'Expression', 'range(1000000000)');
  assert.match((await texts(page, '.error'))[0], /maxArrayLength/);
  await type(page, 'Expression', '1');
  await type(page, 'Rows', '{}\n'.repeat(600));
  assert.match((await texts(page, '#status'))[0], /^the first \d+ of 600 rows$/);
});

pageTest(
  'it fits a narrow screen, and follows the colour scheme',
  undefined,
  async (page) => {
    await results(page);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.emulateMedia({ colorScheme: 'dark' });
    assert.notEqual(await background(), light);
  },
  { viewport: { width: 360, height: 740 } },
);
