import assert from 'node:assert/strict';
import { setUpPages } from './pages.js';

const pageTest = setUpPages('cells.html');

async function texts(page, selector) {
  await page.locator('#cells[aria-busy="false"]').waitFor({ state: 'attached' });
  return page.locator(selector).evaluateAll((found) => found.map((each) => each.value ?? each.textContent));
}

const outcomes = (page) => texts(page, '.outcome > :first-child');
const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const SHOP = { price: '10', qty: '3', net: 'price * qty', big: 'net > 5' };

pageTest('the example shows values and types', undefined, async (page) => {
  assert.deepEqual(await outcomes(page), ['12', '222', '150', '372', '31', 'pay 31.00']);
  assert.equal((await texts(page, '.type'))[4], 'Decimal(18, 2)');
});

pageTest('an edit marks the cells that it changed, and the address keeps it', SHOP, async (page) => {
  await field(page, 'Formula of qty').fill('4');
  assert.deepEqual(await texts(page, '.changed .name'), ['qty', 'net']);
  await page.reload();
  assert.deepEqual(await outcomes(page), ['10', '4', '40', '1']);
});

pageTest('an error stands in its cell and in those that reach it, until it is mended', SHOP, async (page) => {
  await field(page, 'Formula of net').fill('pirce * qty');
  assert.deepEqual(await texts(page, '.outcome .error'), [
    'Unknown variable pirce. Did you mean price?',
    'In net: Unknown variable pirce. Did you mean price?',
  ]);
  assert.deepEqual(await texts(page, '[aria-invalid="true"]'), ['pirce * qty']);
  await page.keyboard.press('Escape');
  assert.deepEqual(await outcomes(page), ['10', '3', '30', '1']);
});

pageTest('the keyboard alone adds, renames, edits and deletes', SHOP, async (page) => {
  const { keyboard } = page;
  const replace = async (text, ...keys) => {
    await keyboard.press('ControlOrMeta+a');
    await keyboard.type(text);
    for (const key of keys) await keyboard.press(key);
  };
  await outcomes(page);
  // Past the link and the button to the first name.
  for (const key of ['Tab', 'Tab', 'Tab']) await keyboard.press(key);
  await replace('unit price', 'Enter', 'ArrowDown');
  await replace('5', 'Enter', 'Enter', 'Enter', 'Enter');
  await replace('twice', 'Enter');
  await replace('net * 2');
  assert.deepEqual(await outcomes(page), ['10', '5', '50', '1', '100']);
  assert.equal((await texts(page, '.formula'))[2], '`unit price` * qty');
  for (const key of ['ArrowUp', 'Tab', 'Enter']) await keyboard.press(key);
  assert.deepEqual(await texts(page, '.name'), ['unit price', 'qty', 'net', 'twice']);
  assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), 'Delete twice');
});

pageTest('a name that is taken is refused, and the cell keeps its own', SHOP, async (page) => {
  await field(page, 'Name of qty').fill('price');
  await page.keyboard.press('Enter');
  assert.deepEqual(await texts(page, '.refusal:not(:empty)'), ['There is already a cell price']);
  assert.deepEqual(await texts(page, '.name'), Object.keys(SHOP));
});

const MARKUP = '<img src=x onerror=alert(1)>';
pageTest('names and values stay text', { [MARKUP]: `'${MARKUP}'`, other: '`<b>`' }, async (page) => {
  assert.deepEqual(await outcomes(page), [MARKUP, 'Unknown variable <b>']);
  await field(page, `Formula of ${MARKUP}`).fill('1');
  assert.deepEqual(await texts(page, '#status'), [`Changed: ${MARKUP}`]);
  assert.equal(await page.locator('main img, main b').count(), 0);
});

pageTest(
  'it fits a phone',
  { [`long_${'name'.repeat(20)}`]: "repeat('wide', 300)", wrong: 'x'.repeat(200) },
  async (page) => {
    await outcomes(page);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  },
  { viewport: { width: 360, height: 740 } },
);
