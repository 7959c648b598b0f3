import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { type Browser, chromium, type Frame, type Page } from 'playwright-core';
import { expect } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
  chromium.executablePath(),
];
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Says so where there is no browser. In CI that is a failure, so that the page cannot go untested. */
export function findBrowser(): string | undefined {
  const { CHROMIUM_PATH, PATH = '', CI = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = (CHROMIUM_PATH ? [CHROMIUM_PATH] : [...onPath, ...PLACES]).find((path) => existsSync(path));
  if (found) return found;

  const reason = CHROMIUM_PATH
    ? `CHROMIUM_PATH is ${CHROMIUM_PATH}, which does not exist.`
    : 'No Chromium, Chrome or Edge was found. Install one, or set CHROMIUM_PATH.';
  if (!['', '0', 'false'].includes(CI)) throw new Error(`The chat page's tests must run in CI. ${reason}`);
  process.stderr.write(`\nSKIPPED: the chat page's browser tests. ${reason}\n\n`);
  return undefined;
}

export function launchBrowser(executablePath: string | undefined): Promise<Browser> {
  return chromium.launch({ executablePath, args: FLAGS });
}

/** Runs axe-core on what is shown now. Colours are read once they have stopped changing. */
export async function expectAccessible(page: Page | Frame): Promise<void> {
  if (!(await page.evaluate('"axe" in window'))) {
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  }
  const violations = await page.evaluate(`(async () => {
    const ending = document.getAnimations().filter(({ effect }) => effect.getTiming().iterations !== Infinity);
    await Promise.allSettled(ending.map(({ finished }) => finished));
    const { violations } = await axe.run({ resultTypes: ['violations'] });
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => id + ': ' + html));
  })()`);
  expect(violations).toEqual([]);
}

/** Without motion, no colour is caught between the two. */
export async function expectAccessibleInBothSchemes(page: Page): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expectAccessible(page);
  }
}
