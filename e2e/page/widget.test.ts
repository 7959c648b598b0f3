import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createSession } from '@turnwire/client';
import type { Page } from 'playwright-core';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { expectAccessible } from '../support/browser.ts';
import { browserPath, button, field, PHONE, say, thread, useSite } from './page.ts';

const adminKey = 'a-long-admin-key-for-tests';
const DENY_STORAGE = `
  const deny = () => { throw new DOMException('Denied', 'SecurityError'); };
  for (const area of ['localStorage', 'sessionStorage']) Object.defineProperty(window, area, { get: deny });
  if (navigator.locks) navigator.locks.query = navigator.locks.request = async () => deny();`;

describe.skipIf(!browserPath)('the widget', { timeout: 120_000 }, async () => {
  // A strict host, whose styles are hostile and which has the script twice in its head.
  const host = createServer((request, response) => {
    const { gateway = site.url, token } = Object.fromEntries(new URL(request.url, allowed).searchParams);
    const script = `<script src="${gateway}/widget.js" ${token ? `data-token="${token}"` : ''} async></script>`;
    response.setHeader('content-type', 'text/html');
    response.setHeader(
      'content-security-policy',
      `default-src 'none'; script-src ${gateway}; frame-src ${gateway}; style-src 'nonce-a'; require-trusted-types-for 'script'`,
    );
    response.end(`<!doctype html><html lang="en"><title>Shop</title>${script}${script}
      <style nonce="a">button, body > :not(main) { display: none !important }</style><main><h1>Shop</h1></main>`);
  }).listen(0, '127.0.0.1');
  await once(host, 'listening');
  afterAll(() => void host.close());
  const { port } = host.address() as AddressInfo;
  const [allowed, other] = [`http://localhost:${port}`, `http://127.0.0.1:${port}`];
  const site = useSite({
    ADMIN_KEY: adminKey,
    ALLOWED_ORIGINS: `${allowed.toUpperCase()},https://*.example.com,app://a;sandbox`,
  });
  const signIn = (userId: string) => createSession({ url: site.url, userId, adminKey });

  test("signs in the host's user, takes fresh tokens, and minds the focus, even without storage", async () => {
    const ada = await signIn('ada');
    const page = await site.visit('about:blank');
    await page.addInitScript(`${DENY_STORAGE}
      addEventListener('turnwire:expired', () => { window.expired = true; });`);
    await page.goto(`${allowed}/?token=${ada.token}`);
    const chat = page.frameLocator('iframe') as unknown as Page;
    const setToken = async (user: string) =>
      page.evaluate(`turnwire.setToken('${(await signIn(user)).token}')`);
    await button(page, 'Open chat').waitFor();
    expect(page.frames()).toHaveLength(1);
    await button(page, 'Open chat').click();
    await say(chat, 'One');
    await thread(chat).toEqual(['One', 'Echo: One']);
    expect(page.frames()[1].url()).not.toContain(ada.token);
    await expectAccessible(page);

    await button(chat, 'Show conversations').click();
    await expectAccessible(page.frames()[1]);
    await page.keyboard.press('Escape');
    await field(chat).press('Escape');
    await page.locator('.launcher:focus').waitFor();
    await page.keyboard.press('Enter');
    await chat.locator('textarea:focus').waitFor();
    await page.keyboard.type('A draft');

    await ada.revoke();
    await chat.getByText('Your session has expired.').waitFor();
    await expect.poll(() => page.evaluate('window.expired')).toBe(true);
    await setToken('ada');
    await expect.poll(() => field(chat).inputValue()).toBe('A draft');
    await setToken('bob');
    await chat.locator('.welcome').waitFor();
    expect(await field(chat).inputValue()).toBe('');
    await page.evaluate('turnwire.setToken(null)');
    await chat.getByLabel('Session token').waitFor();
  });

  test("a guest's chat follows them over the site, where the browser denies storage to frames", async () => {
    const { url } = await site.stack.addGateway({ ADMIN_KEY: '' });
    const page = await site.visit('about:blank');
    await page.addInitScript(`if (parent !== window) { ${DENY_STORAGE} }`);
    const chat = page.frameLocator('iframe') as unknown as Page;
    const refused: string[] = [];
    page.on('response', (response) => response.status() >= 400 && refused.push(response.url()));
    for (const path of ['shop', 'cart']) {
      await page.goto(`${allowed}/${path}?gateway=${url}`);
      await button(page, 'Open chat').click();
      if (path === 'shop') await say(chat, 'One');
      await thread(chat).toEqual(['One', 'Echo: One']);
    }
    expect(refused).toEqual([]);
  });

  test('only a listed site may frame the chat, and another is told why', async () => {
    const ancestors = async (path: string) =>
      (await fetch(site.url + path)).headers.get('content-security-policy').split('frame-ancestors ')[1];
    expect(await ancestors('/')).toBe(`${allowed} https://*.example.com`);
    expect(await ancestors('/admin')).toBe("'none'");
    expect(Object.fromEntries((await fetch(`${site.url}/widget.js`)).headers)).toMatchObject({
      'content-type': expect.stringContaining('javascript'),
      'cache-control': 'public, max-age=300',
      'cross-origin-resource-policy': 'cross-origin',
    });

    // A context of its own, since the refusal that is wanted here would fail a visit.
    const browser = (await site.visit('about:blank')).context().browser();
    const page = await browser.newPage({ ...PHONE, isMobile: false, colorScheme: 'dark' });
    onTestFinished(() => page.close());
    await page.goto(other);
    await button(page, 'Open chat').tap();
    await page.getByText(`ALLOWED_ORIGINS lists ${other}`).waitFor();
    expect(await page.getByRole('dialog').boundingBox()).toEqual({ x: 0, y: 0, ...PHONE.viewport });
    await expectAccessible(page);
    await button(page, 'Close chat').tap();
    await button(page, 'Open chat').waitFor();
  });
});
