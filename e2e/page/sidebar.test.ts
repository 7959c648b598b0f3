import { readFileSync } from 'node:fs';
import { createSession, restoreSession } from '@turnwire/client';
import { SignJWT } from 'jose';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { expectAccessibleInBothSchemes } from '../support/browser.ts';
import { createGate } from '../support/scripted-model.ts';
import { browserPath, button, connection, field, say, storedToken, textOf, thread, useSite } from './page.ts';

const JWT_SECRET = 'a-secret-of-32-or-more-characters';
const jwt = (sub: string, life = '1h') =>
  new SignJWT({ sub })
    .setProtectedHeader({ alg: 'HS256' })
    .setExpirationTime(life)
    .sign(Buffer.from(JWT_SECRET));

const everythingStored = (page: Page) => page.evaluate('JSON.stringify([localStorage, sessionStorage])');

describe.skipIf(!browserPath)('around the conversation', { timeout: 120_000 }, () => {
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
    await expectAccessibleInBothSchemes(page);
    await button(page, 'Go on without it').click();
    await expect.poll(() => field(page).inputValue()).toBe('A secret');

    let reloads = 0;
    page.on('request', (request) => request.isNavigationRequest() && reloads++);
    const tab = await page.context().newPage();
    await tab.goto(`${site.url}/#token=${bob}`);
    for (const each of [tab, page]) {
      await button(each, 'Sign out bob').waitFor();
      await connection(each).toEqual(['Connected']);
      await thread(each).toEqual([]);
    }
    expect(await everythingStored(page)).not.toContain('A secret');
    expect(reloads).toBe(1);
    const history = await (await page.context().newCDPSession(tab)).send('Page.getNavigationHistory');
    expect(history.entries.map(({ url }) => url).join()).not.toContain('token');

    await revoke(bob);
    await page.getByText('Your session has expired.').waitFor();
    expect(await field(page).count()).toBe(0);
  });

  test('a guest of the earlier page keeps chats and words, also while links sign others in', async () => {
    const { url } = await site.stack.addGateway({ JWT_SECRET: '' });
    const [guest, vi, di] = await Promise.all(
      ['Guest', 'Vi', 'Di'].map((name) => createSession({ url, name })),
    );
    const unsent = [{ conversationId: guest.info.conversation_id, id: 'one', text: 'One', options: {} }];
    const page = await site.visit(`${url}/healthz`);
    await page.evaluate(
      ([token, unsent]) => {
        localStorage.setItem('turnwire:/:token', token);
        localStorage.setItem('turnwire:/:unsent', unsent);
        sessionStorage.setItem('turnwire:/:draft', 'A draft');
      },
      [guest.token, JSON.stringify(unsent)],
    );
    async function expectGuest() {
      await thread(page).toEqual(['One', 'Echo: One']);
      await expect.poll(() => field(page).inputValue()).toBe('A draft');
      expect(await storedToken(page)).toBe(guest.token);
    }
    await page.goto(url);
    await expectGuest();

    await page.evaluate(`location.hash = 'token=${vi.token}'`);
    await button(page, 'Sign out Vi').waitFor();
    // The page may replace the address before it hears of the link.
    await page.evaluate(`location.hash = 'token=${di.token}'; history.replaceState(null, '', '#/other')`);
    await button(page, 'Sign out Di').waitFor();
    await say(page, 'Two');
    await thread(page).toEqual(['Two', 'Echo: Two']);
    await field(page).fill('A secret draft');
    await button(page, 'Edit').click();
    await page.keyboard.type('A secret edit');
    expect(await everythingStored(page)).toContain('A secret edit');
    await button(page, 'Sign out Di').click();
    await expectGuest();
    expect(await everythingStored(page)).not.toContain('A secret');
    expect((await di.listMessages(di.info.conversation_id)).messages).toHaveLength(2);
  });

  test('search marks matches as text and leads to them, and export saves files', async () => {
    const session = await restoreSession({ url: site.url, token: await jwt('cy') });
    const { id } = await session.createConversation('../Kites: <b>北京</b>?');
    const chat = session.open(id);
    const prompts = Array.from({ length: 14 }, (_, turn) => `<i>Kite</i> (${turn})\n\`\`\`\nopen`);
    for (const text of prompts) await chat.send(text).finished;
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
    const answer = page.waitForResponse(/q=echo/);
    late.open();
    await (await answer).finished();
    await button(page, 'Show more').click();
    await summary().toEqual(['28 results']);
    await search.fill('word '.repeat(300));
    await summary().toEqual([expect.stringContaining('The search failed.')]);
    await search.fill('nothing');
    await summary().toEqual(['No results']);
    await search.fill('(0) <I>');
    await textOf(page, '.search-results mark').toEqual(['<i>', '(0)', '<i>', '(0)']);
    await expectAccessibleInBothSchemes(page);
    await page.locator('.search-results a').last().click();
    const found = page.locator('.bubble', { hasText: '(0)' });
    await expect.poll(async () => (await found.boundingBox()).y).toBeGreaterThan(0);

    async function download(name: string) {
      const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
      return [file.suggestedFilename(), readFileSync(await file.path(), 'utf8')];
    }
    await search.press('Escape');
    await page.getByRole('button', { name: 'Options for ../Kites' }).click();
    const turns = prompts.map(
      (text) => `## You\n\n${text}\n\`\`\`\n\n## Assistant\n\nEcho: ${text}\n\`\`\`\n`,
    );
    // Short pages, so that the export has to ask for several.
    await page.route('**/messages?*', (route) =>
      route.continue({
        url: route
          .request()
          .url()
          .replace(/limit=\d+/, 'limit=12'),
      }),
    );
    expect(await download('Export')).toEqual([
      'chat-Kites-b-北京-b.md',
      ['# ../Kites: <b>北京</b>?\n', ...turns].join('\n'),
    ]);
    const [allName, lines] = await download('Export all chats');
    expect([allName, lines.match(/\n/g).length]).toEqual(['conversations.jsonl', 3]);
  });
});
