import { readFileSync } from 'node:fs';
import { restoreSession } from '@turnwire/client';
import { SignJWT } from 'jose';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { expectAccessible } from '../support/browser.ts';
import { createGate } from '../support/scripted-model.ts';
import { browserPath, button, connection, field, say, storedToken, textOf, thread, useSite } from './page.ts';

const JWT_SECRET = 'a-secret-of-32-or-more-characters';
const jwt = (sub: string, life = '1h') =>
  new SignJWT({ sub })
    .setProtectedHeader({ alg: 'HS256' })
    .setExpirationTime(life)
    .sign(Buffer.from(JWT_SECRET));

async function expectAccessibleInBoth(page: Page) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
}

describe.skipIf(!browserPath)('around the conversation', () => {
  const site = useSite({ JWT_SECRET });
  const revoke = async (token: string) => (await restoreSession({ url: site.url, token })).revoke();

  test('a link signs a user in, who keeps their words and passes none to the next', async () => {
    const [ada, adaAgain, bob] = await Promise.all([jwt('ada'), jwt('ada', '2h'), jwt('bob')]);
    const page = await site.visit(`${site.url}/#token=${ada}`);
    const follow = (token: string) => page.evaluate(`location.hash = 'token=${token}'`);
    await say(page, 'One');
    await thread(page).toEqual(['One', 'Echo: One']);
    await field(page).fill('A draft');
    const address = page.url();

    await follow(adaAgain);
    await expect.poll(() => storedToken(page)).toBe(adaAgain);
    await revoke(ada);
    await field(page).press('Enter');
    await thread(page).toEqual(['One', 'Echo: One', 'A draft', 'Echo: A draft']);
    expect(page.url()).toBe(address);

    await field(page).fill('A secret');
    await follow(await jwt('bob', '-1h'));
    await page.getByText('That token is unknown, or has expired.').waitFor();
    await expectAccessibleInBoth(page);
    await button(page, 'Go on without it').click();
    await expect.poll(() => field(page).inputValue()).toBe('A secret');

    const tab = await page.context().newPage();
    await tab.goto(`${site.url}/#token=${bob}`);
    for (const each of [tab, page]) {
      await button(each, 'Sign out bob').waitFor();
      await connection(each).toEqual(['Connected']);
      await thread(each).toEqual([]);
    }
    expect(await page.evaluate('JSON.stringify([localStorage, sessionStorage])')).not.toContain('A secret');
    const history = await (await page.context().newCDPSession(tab)).send('Page.getNavigationHistory');
    expect(history.entries.map(({ url }) => url).join()).not.toContain('token');

    await revoke(bob);
    await page.getByText('Your session has expired.').waitFor();
    expect(await field(page).count()).toBe(0);
  });

  test('search marks matches as text and leads to them, and export saves files', async () => {
    const session = await restoreSession({ url: site.url, token: await jwt('cy') });
    const { id } = await session.createConversation('../Kites: <b>北京</b>?');
    const chat = session.open(id);
    for (let turn = 0; turn < 14; turn++) await chat.send(`<i>Kite</i> (${turn})`).finished;
    chat.close();
    await session.createConversation('Other');
    const page = await site.visit(`${site.url}/#token=${session.token}`);
    await connection(page).toEqual(['Connected']);
    const search = page.getByRole('searchbox', { name: 'Search' });
    const summary = () => textOf(page, '.search-results [role=status]');

    const late = createGate();
    await page.route('**/search?q=echo*', (route) => late.opened.then(() => route.continue()));
    await page.keyboard.press('Control+k');
    await Promise.all([page.waitForRequest(/q=echo/), page.keyboard.type('echo')]);
    await search.fill('kite');
    await summary().toEqual(['25+ results']);
    late.open();
    await (await page.waitForResponse(/q=echo/)).finished();
    await button(page, 'Show more').click();
    await summary().toEqual(['28 results']);
    await search.fill('word '.repeat(300));
    await summary().toEqual([expect.stringContaining('The search failed.')]);
    await search.fill('nothing');
    await summary().toEqual(['No results']);
    await search.fill('(0) <I>');
    await textOf(page, '.search-results mark').toEqual(['<i>', '(0)', '<i>', '(0)']);
    await expectAccessibleInBoth(page);
    await page.locator('.search-results a').last().click();
    const found = page.locator('.bubble', { hasText: '(0)' });
    await expect.poll(async () => (await found.boundingBox()).y).toBeGreaterThan(0);

    async function download(name: string) {
      const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
      return [file.suggestedFilename(), readFileSync(await file.path(), 'utf8')];
    }
    await search.press('Escape');
    await page.getByRole('button', { name: 'Options for ../Kites' }).click();
    const [name, json] = await download('Export');
    expect([name, JSON.parse(json).messages.length]).toEqual(['chat-Kites-b-北京-b.json', 28]);
    const [allName, lines] = await download('Export all chats');
    expect([allName, lines.match(/\n/g).length]).toEqual(['conversations.jsonl', 3]);
  });
});
