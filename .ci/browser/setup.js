import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { chromium } from 'playwright-core';

export const WEFT = resolve('bin/weft');
export const SAMPLE = resolve('examples/sample.en-de.txt');
export const PHONE = { width: 375, height: 720 };
export const folder = mkdtempSync(join(tmpdir(), 'weft-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export const weft = (...words) => execFileSync(WEFT, words, { cwd: folder, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 26 });
export const write = (name, text) => writeFileSync(join(folder, name), text);
export const shoot = (page, name) => page.screenshot({ path: `target/screenshots/${name}.png` });
export const overflows = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

weft('train', '-i', SAMPLE, '--source-lang', 'en', '--target-lang', 'de', '--model', 'm');

export const browser = await chromium.launch({
  executablePath: process.env.PATH.split(delimiter).map((path) => join(path, 'chromium')).find(existsSync),
});

/** A tab of a new profile, in which an error of a script fails the test. */
export async function tab(test, address, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1100, height: 760 }, ...options });
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  test.after(async () => {
    await context.close();
    if (errors.length) throw errors[0];
  });
  await page.goto(address);
  return page;
}
