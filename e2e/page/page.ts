import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished } from 'vitest';
import { findBrowser, launchBrowser } from '../support/browser.ts';
import { CHAT_CONFIG } from '../support/chat-scripts.ts';
import { type Stack, startStack } from '../support/stack.ts';

export const browserPath = findBrowser();
export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

export const field = (page: Page) => page.getByRole('textbox', { name: 'Message' });
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const textOf = (page: Page, selector: string) =>
  expect.poll(() => page.locator(selector).allTextContents());
export const thread = (page: Page) => textOf(page, '.bubble, .reply > .markdown');
export const connection = (page: Page) => textOf(page, '.connection');
export const storedToken = (page: Page) => page.evaluate(() => localStorage.getItem('turnwire:/:token'));

export async function say(page: Page, text: string) {
  await field(page).fill(text);
  await field(page).press('Enter');
}

/** One stack and one browser for the tests of the `describe` that calls it. */
export function useSite(env: Record<string, string> = {}) {
  let browser: Browser;
  const site = { stack: undefined as unknown as Stack, url: '', visit };

  beforeAll(async () => {
    site.stack = await startStack({ env: { TURNWIRE_CONFIG: CHAT_CONFIG, ...env } });
    site.url = site.stack.gateways[0].url;
    browser = await launchBrowser(browserPath);
  });
  afterAll(() => Promise.all([browser?.close(), site.stack?.stop()]));
  beforeEach(() => site.stack.model.script());

  /** A browser with nothing stored. A script error or a breach of the security policy fails the test. */
  async function visit(address = site.url, options?: BrowserContextOptions): Promise<Page> {
    const context = await browser.newContext(options);
    context.setDefaultTimeout(10_000);
    const faults: string[] = [];
    context.on('weberror', (fault) => faults.push(fault.error().message));
    context.on('console', (line) => /Content Security Policy/i.test(line.text()) && faults.push(line.text()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(address);
    return page;
  }

  return site;
}
