import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { after, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { PHONE, SAMPLE, WEFT, browser, folder, overflows, shoot, tab, weft, write } from './setup.js';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}

const TOKEN = 'a-token-that-is-long-enough';
const [broker, port] = [await freePort(), await freePort()];
const cluster = ['--bootstrap-servers', `127.0.0.1:${broker}`];
const address = `http://127.0.0.1:${port}/`;
let service;
async function start() {
  service = spawn(WEFT, ['serve', '--port', broker, '--api-port', port, '--http-port', '0', '--max-wait', '0'],
    { cwd: folder, env: { ...process.env, WEFT_API_TOKEN: TOKEN }, stdio: 'ignore' });
  while (!await fetch(address).catch(() => null)) {
    assert.equal(service.exitCode, null);
    await sleep(200);
  }
}
process.on('exit', () => service.kill('SIGKILL'));
after(async () => {
  service.kill('SIGKILL');
  await Promise.all([once(service, 'exit'), browser.close()]);
});
await start();
weft('train', '-i', SAMPLE, '--source-lang', 'en', '--target-lang', 'ps', '--model', 'other');
['m', 'other'].forEach((model) => weft('models', 'publish', '--model', model, ...cluster));
write('in', 'The dog is old . ||| Der Hund ist alt .\n<img/src=x> house ||| Haus\nno bars here\n');
weft('send', '-i', 'in', '--source-lang', 'en', '--target-lang', 'de', ...cluster);

const link = (source, target, targetLang = 'de') => `#${new URLSearchParams({ source, target, sourceLang: 'en', targetLang })}`;
const SEEN = link('I have <b>seen</b> the <i>old dog</i>.', 'Ich habe den alten Hund gesehen.');

async function loggedIn(t, hash, options) {
  const page = await tab(t, address + hash, options);
  await page.getByLabel('Token').fill(TOKEN);
  await page.getByLabel('Token').blur();
  await page.locator('#service').waitFor();
  return page;
}

test('a wrong token is refused, and the right one lasts', async (t) => {
  const page = await tab(t, address + SEEN, { permissions: ['clipboard-read', 'clipboard-write'] });

  await page.getByLabel('Token').fill('wrong');
  await page.getByLabel('Token').blur();
  await page.locator('#notice', { hasText: 'The token was refused.' }).waitFor();
  await page.getByLabel('Token').fill(TOKEN);
  await page.getByLabel('Token').blur();
  await page.locator('.tagged').waitFor();
  await page.reload();
  await page.getByText('Copy').click();

  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), 'Ich habe den <i>alten Hund</i> <b>gesehen</b>.');
  assert.match(await page.locator('.heading').textContent(), /^English → German.*Likely a translation/);
  await page.locator('#rejected li').waitFor();
  await page.setViewportSize({ width: 1100, height: 900 });
  await shoot(page, 'api');
});

test('rejects show their causes and text, and a recent pair opens after a slow click', async (t) => {
  const page = await loggedIn(t, '', { viewport: PHONE });

  await page.locator('#rejected li', { hasText: 'no bars here' }).waitFor();
  await page.locator('#recent button', { hasText: '<img/src=x>' }).click({ delay: 2500 });

  assert.equal(await page.locator('#result .word').first().textContent(), '<img/src=x>');
  assert.equal(await page.locator('img').count(), 0);
  assert.equal(await overflows(page), false);
  await shoot(page, 'api-phone');
});

test('a link keeps its languages, and a right-to-left line runs that way', async (t) => {
  const page = await loggedIn(t, link('The <b>dog</b> is old.', '<b>سپی</b> زوړ دی.', 'ps'));

  await page.getByText('The target lacks no tag').waitFor();
  assert.equal(await page.locator('.tagged').getAttribute('dir'), 'rtl');
  await page.goto(address);
  await page.locator('#service').waitFor();
  assert.equal(await page.getByLabel('Languages').inputValue(), 'en ps');
});

test('what is shown belongs to what is typed', async (t) => {
  const page = await loggedIn(t, SEEN);
  await page.locator('.tagged').waitFor();
  let release;
  const held = new Promise((resolve) => { release = resolve; });
  await page.route('**/v1/transfer', async (route) => {
    if (route.request().postData().includes('Katze')) await held;
    await route.continue();
  });
  const ask = async (target) => {
    await page.getByLabel('Target', { exact: true }).first().fill(target);
    await page.getByRole('button', { name: 'Align' }).click();
  };

  await Promise.all([page.waitForRequest('**/v1/transfer'), ask('die Katze')]);
  assert.equal(await page.locator('.pair').count(), 0);
  await ask('der Hund');
  await page.locator('.pair').waitFor();
  await Promise.all([page.waitForResponse('**/v1/transfer'), release()]);
  await sleep(200);
  assert.match(await page.locator('.tagged').textContent(), /Hund/);
  await ask(' ');
  await page.locator('#message', { hasText: 'empty' }).waitFor();
  assert.equal(await page.locator('.pair').count(), 0);
});

test('a frozen service and a proxy get a plain notice, and the page recovers', async (t) => {
  const page = await loggedIn(t, '');
  const recovers = async () => {
    await page.locator('#service').waitFor();
    assert.equal(await page.locator('#notice').textContent(), '');
  };

  await page.route('**/v1/*', (route) => route.fulfill({ status: 502, body: '<h1>Bad Gateway</h1>' }));
  await page.locator('#notice', { hasText: 'something in between says 502' }).waitFor();
  await page.unrouteAll();
  await recovers();
  service.kill('SIGSTOP');
  await page.locator('#notice', { hasText: 'Weft does not answer.' }).waitFor();
  assert.equal(await page.locator('#service').isVisible(), false);
  service.kill('SIGCONT');
  await recovers();
});

test('the chosen languages outlast a restart of the service', async (t) => {
  const page = await loggedIn(t, '');
  await page.getByLabel('Languages').selectOption('en ps');

  service.kill();
  await Promise.all([once(service, 'exit'), page.locator('#notice', { hasText: 'Weft does not answer.' }).waitFor()]);
  await start();
  await page.locator('#service').waitFor();
  await page.getByLabel('Languages').locator('option[value="en de"]').waitFor({ state: 'attached' });

  assert.equal(await page.getByLabel('Languages').inputValue(), 'en ps');
});
