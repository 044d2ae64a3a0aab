import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { PHONE, SAMPLE, browser, folder, overflows, shoot, tab, weft, write } from './setup.js';

after(() => browser.close());

const sample = readFileSync(SAMPLE, 'utf8').trim().split('\n');
const joined = (side) => sample.slice(0, 10).map((line) => line.split(' ||| ')[side]).join(' ');
write('in', [
  'We have bought a new car . ||| Wir haben ein neues Auto gekauft .',
  'the old house ||| das alte Haus',
  '</script><b>bold</b> dog ||| <!-- Katze',
  'Weft is new ||| Weft نوی دی',
  `${joined(0)} ||| ${joined(1)}`,
].join('\n'));
write('gold', '0-0 1-1 2-5 3-2 4-3 5-4 6-6\n0-0 1-2 2-2\n');
weft('view', '--model', 'm', '-i', 'in', '--gold', 'gold', '-o', 'page.html');
const address = `file://${folder}/page.html`;
const pair = (page, number) => page.locator('section', { has: page.getByText(`Pair ${number}`, { exact: true }) });
const wordIn = (section, text) => section.getByRole('button', { name: text, exact: true }).first();

test('it loads nothing, and text stays text', async (t) => {
  const page = await tab(t, address);

  assert.deepEqual(await page.evaluate(() => performance.getEntriesByType('resource')), []);
  assert.equal(await pair(page, 3).locator('.word').first().textContent(), '</script><b>bold</b>');
  assert.equal(await page.locator('b').count(), 0);
  assert.equal(await pair(page, 1).locator('line').count(), 7);
  await shoot(page, 'view');
});

test('pairs are sorted and filtered by their errors', async (t) => {
  const page = await tab(t, address, { colorScheme: 'dark' });
  const titles = () => page.locator('h2').allTextContents();

  assert.deepEqual(await pair(page, 2).locator('.errors p').allTextContents(), ['1 missing: old ↔ Haus', '1 extra: old ↔ alte']);
  assert.match(await pair(page, 3).textContent(), /No gold/);
  await page.getByLabel('Sort').selectOption('errors');
  assert.equal((await titles())[0], 'Pair 2');
  await shoot(page, 'dark');
  await page.getByLabel('Show').selectOption('missing');
  assert.deepEqual(await titles(), ['Pair 2']);
});

test('a translation with doubtful words teaches more than a known one, or than junk', async (t) => {
  write('lessons', [sample[0], 'zork blib frob grue ||| quux xyzzy plugh yendor',
    'We have bought a rather new car for them . ||| Wir haben ihnen ein ziemlich neues Auto gekauft .'].join('\n'));
  weft('view', '--model', 'm', '-i', 'lessons', '-o', 'lessons.html');
  const page = await tab(t, `file://${folder}/lessons.html`);

  await page.getByLabel('Sort').selectOption('lesson');

  assert.equal(await page.locator('h2').first().textContent(), 'Pair 3');
});

test('a long pair wraps, shows partners, and keeps the headers of its matrix', async (t) => {
  const page = await tab(t, address, { viewport: PHONE });
  const long = pair(page, 5);

  await wordIn(long, 'bought').click();
  assert.deepEqual(await long.locator('.partner').allTextContents(), ['gekauft']);
  await shoot(page, 'phone');
  await long.getByText('Matrix').click();
  const box = long.locator('.scrolls');
  await box.evaluate((node) => node.scrollTo(600, 600));
  const [frame, top, side] = await Promise.all([box, long.locator('thead th').nth(30), long.locator('tbody th').nth(30)].map((one) => one.boundingBox()));
  assert.deepEqual([Math.round(top.y - frame.y), Math.round(side.x - frame.x)], [0, 0]);
  assert.equal(await overflows(page), false);
});

test('rows that run opposite ways read naturally, with no knot', async (t) => {
  const section = pair(await tab(t, address), 4);
  const [first, second] = await Promise.all([3, 4].map((k) => section.locator('.word').nth(k).boundingBox()));

  assert.ok(first.x > second.x);
  assert.equal(await section.locator('line').count(), 0);
  await wordIn(section, 'Weft').click();
  assert.equal(await section.locator('line').count(), 1);
});

test('a correction by mouse and keys outlasts a reload, and then holds in the model', async (t) => {
  const page = await tab(t, address);
  const section = pair(page, 1);
  const keys = async (...all) => {
    for (const key of all) await page.keyboard.press(key);
  };

  await wordIn(section, 'Correct').click();
  await wordIn(section, 'We').click();
  await wordIn(section, 'Wir').click();
  await keys('ArrowRight', 'p', 'ArrowRight', 'Enter', 'u');
  await section.locator('tbody tr').nth(1).locator('td').nth(5).click();
  await shoot(page, 'correcting');
  await page.reload();
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save 1 corrected pair').click()]);
  await download.saveAs(`${folder}/fix.tsv`);

  assert.equal(readFileSync(`${folder}/fix.tsv`, 'utf8'),
    'We have bought a new car .\tWir haben ein neues Auto gekauft .\t0?1 1-1 1-5 2-5 3-2 4-3 5-4 6-6\n');
  weft('train', '--from', 'm', '--corrections', 'fix.tsv', '--model', 'fixed');
  assert.equal(weft('align', '--model', 'fixed', '-i', 'in').split('\n')[0], '0-1 1-1 1-5 2-5 3-2 4-3 5-4 6-6');
});

test('of 5,000 pairs it draws only a page', async (t) => {
  write('many', Array.from({ length: 5000 }, (_, n) => sample[n % sample.length]).join('\n'));
  weft('view', '--model', 'm', '-i', 'many', '--limit', '5000', '-o', 'many.html');
  const page = await tab(t, `file://${folder}/many.html`);

  await page.getByLabel('Sort').selectOption('lesson');
  await page.getByText('Show more').click();

  assert.equal(await page.locator('section').count(), 60);
  assert.match(await page.locator('#summary').textContent(), /^5,000 pairs, English → German/);
});
