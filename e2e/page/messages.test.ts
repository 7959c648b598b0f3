import { readFile } from 'node:fs/promises';
import { restoreSession } from '@turnwire/client';
import type { Page } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { expectAccessibleInBothSchemes } from '../support/browser.ts';
import { pauseNextReply } from '../support/chat-scripts.ts';
import { cite, draw } from '../support/client-files.ts';
import { startFlakyNetwork } from '../support/flaky-network.ts';
import { sampleImage } from '../support/sample-files.ts';
import { echo } from '../support/scripted-model.ts';
import { browserPath, button, connection, say, storedToken, textOf, thread, useSite } from './page.ts';

const editor = (page: Page) => page.getByRole('textbox', { name: 'Edit prompt' });
const focused = (page: Page) => expect.poll(() => page.locator(':focus').getAttribute('aria-label'));
const idle = (page: Page) => button(page, 'Stop').waitFor({ state: 'detached' });

async function download(page: Page, click: () => Promise<void>) {
  const [file] = await Promise.all([page.waitForEvent('download'), click()]);
  return { name: file.suggestedFilename(), content: await readFile(await file.path()) };
}

// Each test is a long walk, which a busy machine slows down many times over.
describe.skipIf(!browserPath)("the page's messages", { timeout: 120_000 }, () => {
  const site = useSite();

  /** The page, and the same user's conversation through the library. */
  async function arrive(address = site.url) {
    const page = await site.visit(address);
    await connection(page).toEqual(['Connected']);
    const session = await restoreSession({ url: site.url, token: await storedToken(page) });
    const chat = session.open();
    onTestFinished(() => chat.close());
    return { page, session, chat };
  }

  test('edits, regenerates, switches versions in a second tab, and finds another branch', async () => {
    const { page, chat } = await arrive();
    await chat.send('One').finished;
    await chat.send('Two').finished;
    await button(page, 'Edit').first().click();
    await page.keyboard.type(' more');
    await page.keyboard.press('Escape');
    await focused(page).toBe('Edit');
    await page.keyboard.press('Enter');
    await page.keyboard.type('!');
    await editor(page).dispatchEvent('keydown', { key: 'Enter', keyCode: 229 });
    await page.keyboard.type('?');
    await page.keyboard.press('Enter');
    await thread(page).toEqual(['One!?', 'Echo: One!?']);
    await focused(page).toBe('Message');

    site.stack.model.script((reply) => reply.text('Deeper'));
    await page.getByRole('combobox', { name: 'Model' }).selectOption('deep');
    await button(page, 'Regenerate').click();
    await thread(page).toEqual(['One!?', 'Deeper']);
    expect(site.stack.model.requests.at(-1).body.model).toBe('deep');

    const tab = await page.context().newPage();
    await tab.goto(site.url);
    await textOf(tab, '.versions').toEqual(['3 / 3']);
    await button(tab, 'Previous version').click();
    await thread(tab).toEqual(['One!?', 'Echo: One!?']);
    await focused(tab).toBe('Previous version');
    await tab.keyboard.press('Enter');
    for (const each of [page, tab]) await thread(each).toEqual(['One', 'Echo: One', 'Two', 'Echo: Two']);
    await textOf(page, '.versions').toEqual(['1 / 3']);

    await tab.getByRole('searchbox').fill('deeper');
    await tab.locator('mark', { hasText: 'Deeper' }).click();
    await textOf(tab, '.reply:focus > .markdown').toEqual(['Deeper']);
  });

  test('a rating takes a comment, shows after a reload, and can be taken back', async () => {
    const { page, chat } = await arrive();
    await chat.send('One').finished;
    await button(page, 'Good reply').click();
    await button(page, 'Bad reply').click();
    await page.keyboard.type('Too short');
    await expectAccessibleInBothSchemes(page);
    await page.keyboard.press('Enter');
    const feedback = () => expect.poll(() => chat.getState().messages[1].feedback);
    await feedback().toEqual({ rating: 'down', comment: 'Too short' });
    await page.reload();
    await page.getByRole('button', { name: 'Bad reply', pressed: true }).click();
    await feedback().toBeUndefined();
  });

  test('an edit outlasts a refusal, a change of branch, a reload and an outage, and stops a reply', async () => {
    const network = await startFlakyNetwork(site.url);
    onTestFinished(network.close);
    const { page, chat } = await arrive(network.url);
    const first = chat.send('One');
    await first.finished;
    await button(page, 'Edit').click();
    const tooLong = 'word '.repeat(30_000);
    await editor(page).fill(tooLong);
    await button(page, 'Save').click();
    await textOf(page, '.problem').toEqual([expect.stringContaining('128 KiB')]);
    expect(await editor(page).inputValue()).toBe(tooLong);

    await editor(page).fill('Mine');
    await chat.edit(first.promptId, 'Theirs').finished;
    onTestFinished(pauseNextReply(site.stack.model));
    chat.send('Two');
    await page.reload();
    await thread(page).toEqual(['Theirs', 'Echo: Theirs', 'Two', 'First half.']);
    await page.getByText('Saving stops the reply').waitFor();
    expect(await button(page, 'Regenerate').isDisabled()).toBe(true);

    network.goOffline();
    await page.getByText('The reply goes on meanwhile').waitFor();
    await button(page, 'Save').click();
    await page.getByText('Sends when the connection is back').waitFor();
    await expectAccessibleInBothSchemes(page);
    network.goOnline();
    await page.evaluate('dispatchEvent(new Event("online"))');
    await thread(page).toEqual(['Mine', 'Echo: Mine']);
    await editor(page).waitFor({ state: 'detached' });
  });

  test('shows files, images and sources; Retry and Edit keep the files', async () => {
    const { page, session, chat } = await arrive();
    const image = await sampleImage('png', { width: 600, height: 300 });
    site.stack.model.script(
      (reply) => reply.fail(401),
      (reply) => {
        draw(reply, image);
        cite(reply, 'https://www.example.com/a', '<b>A</b>');
      },
    );
    const note = await session.uploadFile(new File(['<h1>Hello</h1>'], '<i>議事録.html'));
    const photo = await session.uploadFile(await sampleImage(), { filename: 'photo.png' });
    await chat.send('', { files: [note.id, photo.id] }).accepted;
    await button(page, 'Retry').click();
    await textOf(page, '.sources :is(a[href$="example.com/a"], small)').toEqual(['<b>A</b>', 'example.com']);
    await idle(page);
    await button(page, 'Edit').click();
    await page.keyboard.type('Look');
    await page.keyboard.press('Enter');
    await textOf(page, '.prompt :is(bdi, .bubble)').toEqual(['<i>議事録.html', 'Look']);
    await idle(page);

    const widths = () => page.locator('.thread img').evaluateAll((all) => all.map((img) => img.naturalWidth));
    await expect.poll(widths).toEqual([96, 600]);
    const saved = await download(page, () => page.locator('.file-chip').click());
    expect([saved.name, String(saved.content)]).toEqual([
      expect.stringMatching(/議事録.html$/),
      '<h1>Hello</h1>',
    ]);
    await page.locator('.reply .picture').click();
    await expectAccessibleInBothSchemes(page);
    expect((await download(page, () => button(page, 'Download').click())).name).toMatch(/\.png$/);
    await page.keyboard.press('Escape');
    await focused(page).toMatch(/^Open /);

    await Promise.all([note, photo].map(({ id }) => session.deleteFile(id)));
    await page.reload();
    await page.locator('.file-chip').click();
    await expect.poll(() => page.getByText('Deleted or expired').count()).toBe(2);
    await expectAccessibleInBothSchemes(page);
  });

  test('a reply says why it waits, after a reload too, and a long prompt folds until it is found', async () => {
    const { page } = await arrive();
    site.stack.model.script((reply) => reply.fail(429, undefined, { 'retry-after': '50' }));
    // No later test asks this model, which is now paused.
    await page.getByRole('combobox', { name: 'Model' }).selectOption('deep');
    await say(page, `${'Line\n'.repeat(30)}Needle`);
    const waiting = () => textOf(page, '.reply .wait').toEqual([expect.stringMatching(/rate limit.* at \d/)]);
    await waiting();
    await page.reload();
    await waiting();
    await expectAccessibleInBothSchemes(page);
    // Or its next try could take a reply that was scripted for a later test.
    await button(page, 'Stop').click();
    await idle(page);

    const height = async () => (await page.locator('.bubble').boundingBox()).height;
    const folded = await height();
    await button(page, 'Show more').click();
    expect(await height()).toBeGreaterThan(3 * folded);
    await button(page, 'Show less').click();
    expect(await height()).toBe(folded);
    await page.getByRole('searchbox').fill('needle');
    await page.locator('mark', { hasText: 'Needle' }).first().click();
    await expect.poll(height).toBeGreaterThan(3 * folded);
  });

  test('before `migrate`, Retry asks in a new turn, and Regenerate says what is missing', async () => {
    await site.stack.redis.call('SET', 'old:layout', JSON.stringify({ format: 1, partitions: 1 }));
    const env = { REDIS_PREFIX: 'old' };
    const [gateway] = await Promise.all([site.stack.addGateway(env), site.stack.addWorker(env)]);
    site.stack.model.script((reply) => reply.fail(401), echo);
    const page = await site.visit(gateway.url);
    await say(page, 'One');
    await button(page, 'Retry').click();
    await thread(page).toEqual(['One', 'One', 'Echo: One']);
    await button(page, 'Regenerate').click();
    await textOf(page, '.notice').toEqual([expect.stringContaining('turnwire migrate')]);
  });
});
