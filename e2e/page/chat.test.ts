import { fileURLToPath } from 'node:url';
import { createSession, restoreSession } from '@turnwire/client';
import type { Page } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pauseNextReply, refund } from '../support/chat-scripts.ts';
import { startFlakyNetwork } from '../support/flaky-network.ts';
import { createGate, echo } from '../support/scripted-model.ts';
import { browserPath, button, connection, field, say, storedToken, textOf, thread, useSite } from './page.ts';

const WHOLE = 'First half. Second half.';

describe.skipIf(!browserPath)('the chat page', { timeout: 120_000 }, () => {
  const site = useSite();
  const { visit } = site;

  async function startReply(page: Page) {
    const resume = pauseNextReply(site.stack.model);
    await say(page, 'One');
    await thread(page).toEqual(['One', 'First half.']);
    return resume;
  }

  async function flakyNetwork(target = site.url) {
    const network = await startFlakyNetwork(target);
    onTestFinished(network.close);
    return network;
  }

  test('the client library tells the progress of an upload, and its refusal or abort', async () => {
    const page = await visit();
    const path = fileURLToPath(new URL('../../dist/lib/client.js', import.meta.url));
    await page.route('**/client.js', (route) => route.fulfill({ path }));
    const outcome = await page.evaluate(`(async () => {
      const session = await (await import('/client.js')).createSession({ url: location.origin, name: 'Ada' });
      const progress = [];
      const onProgress = (part) => progress.push(part);
      const { id, filename } = await session.uploadFile(new File(['Hello'], '写真.txt'), { onProgress });
      const last = progress.at(-1);
      const text = await (await session.downloadFile(id)).text();
      const refusal = await session.uploadFile(new Uint8Array(99), { onProgress }).catch(({ code }) => code);
      const abort = new AbortController();
      const aborted = session.uploadFile(new Blob(['a']), { onProgress, signal: abort.signal });
      abort.abort();
      return [filename, last, text, refusal, await aborted.catch(({ code }) => code)];
    })()`);
    expect(outcome).toEqual(['写真.txt', 1, 'Hello', 'unsupported_file', 'cancelled']);
  });

  test('opens ready to type; Enter sends, but not with Shift or in an input method', async () => {
    const page = await visit();
    await connection(page).toEqual(['Connected']);
    await page.keyboard.type('Hello');
    await page.keyboard.press('Shift+Enter');
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Input.imeSetComposition', { text: 'にほん', selectionStart: 3, selectionEnd: 3 });
    await devtools.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: 'Enter',
      windowsVirtualKeyCode: 13,
    });
    await devtools.send('Input.insertText', { text: '日本' });
    await field(page).dispatchEvent('keydown', { key: 'Enter', keyCode: 229 });
    await page.keyboard.press('Enter');
    await thread(page).toEqual(['Hello\n日本', 'Echo: Hello\n日本']);
    await textOf(page, '.facts span').toEqual(['scripted', '10 tokens in, 2 out']);
  });

  test('a reload and a second tab in mid-reply show the same text, once', async () => {
    const page = await visit();
    const resume = await startReply(page);
    await field(page).fill('A draft');
    await page.reload();
    await expect.poll(() => field(page).inputValue()).toBe('A draft');
    const tab = await page.context().newPage();
    await tab.goto(site.url);
    for (const each of [page, tab]) await thread(each).toEqual(['One', 'First half.']);
    resume();
    await say(tab, 'Two');
    for (const each of [page, tab]) await thread(each).toEqual(['One', WHOLE, 'Two', 'Echo: Two']);
    expect(await field(page).inputValue()).toBe('A draft');
  });

  test('a spell offline loses neither the reply nor what was sent meanwhile', async () => {
    const network = await flakyNetwork();
    const page = await visit(network.url);
    const resume = await startReply(page);
    network.goOffline();
    await page.context().setOffline(true);
    await connection(page).toEqual(['Reconnecting…']);
    resume();
    await say(page, 'Two');
    await page.getByText('Sends when the connection is back').waitFor();
    network.goOnline();
    await page.context().setOffline(false);
    await thread(page).toEqual(['One', WHOLE, 'Two', 'Echo: Two']);
    await connection(page).toEqual(['Connected']);
  });

  test('a prompt that was written offline outlives its tab', async () => {
    const network = await flakyNetwork();
    const page = await visit(network.url);
    await connection(page).toEqual(['Connected']);
    network.goOffline();
    await say(page, 'One');
    await thread(page).toEqual(['One']);
    await page.close();
    network.goOnline();
    const tab = await page.context().newPage();
    await tab.goto(network.url);
    await thread(tab).toEqual(['One', 'Echo: One']);
  });

  test('a gateway that dies in mid-reply and comes back shows the same text, once', async () => {
    const gateway = await site.stack.addGateway();
    const network = await flakyNetwork(gateway.url);
    const page = await visit(network.url);
    const resume = await startReply(page);
    gateway.kill('SIGKILL');
    await connection(page).toEqual(['Reconnecting…']);
    resume();
    network.goOnline((await site.stack.addGateway()).url);
    await thread(page).toEqual(['One', WHOLE]);
  });

  test('Stop keeps the text and aborts the model, and the queued prompt runs', async () => {
    const page = await visit();
    await startReply(page);
    const request = site.stack.model.requests.at(-1);
    await say(page, 'Two');
    await textOf(page, '[data-wait=queued] .wait').toEqual([expect.stringContaining('Queued')]);
    await button(page, 'Stop').click();
    await thread(page).toEqual(['One', 'First half.', 'Two', 'Echo: Two']);
    await textOf(page, '.ending').toEqual(['Stopped']);
    await expect.poll(() => request.aborted).toBe(true);
    await button(page, 'Stop').waitFor({ state: 'detached' });
  });

  test('a failed reply can be retried, and a refused prompt returns to the draft', async () => {
    const page = await visit();
    site.stack.model.script((reply) => reply.fail(401), echo);
    await say(page, 'One');
    await textOf(page, '.failure code').toEqual(['model_auth']);
    await button(page, 'Retry').click();
    await thread(page).toEqual(['One', 'Echo: One']);

    const tooLong = 'word '.repeat(30_000);
    await say(page, tooLong);
    await textOf(page, '.notice').toEqual([expect.stringContaining('128 KiB')]);
    expect(await field(page).inputValue()).toBe(tooLong);
  });

  test('renders tables and highlighted code that can be copied, and folds reasoning', async () => {
    const page = await visit(site.url, { permissions: ['clipboard-read', 'clipboard-write'] });
    site.stack.model.script((reply) => {
      reply.reasoning('A private thought');
      reply.text('| a | b |\n| - | -: |\n| 1 | 2 |\n\n', '```js\nconst a = "<b>";\n```');
    });
    await say(page, 'Show me');
    await textOf(page, 'td').toEqual(['1', '2']);
    await textOf(page, '.hljs-keyword').toEqual(['const']);
    await button(page, 'Copy code').click();
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('const a = "<b>";');
    expect(await page.getByText('A private thought').isVisible()).toBe(false);
    await page.getByText('Reasoning').click();
    await page.getByText('A private thought').waitFor();
  });

  test('text stays text', async () => {
    const page = await visit();
    const requested: string[] = [];
    page.on('request', (request) => requested.push(request.url()));
    const markup = [
      '<script>window.ran = true</script>',
      '<img src="/leak" onerror="window.ran = true">',
      '[a](javascript:window.ran=true) [b](JaVaScRiPt&#58;void0) [c](data:text/html,x) [d](/token) <javascript:x>',
      `![picture](${site.url}/leak) [safe](${site.url}/docs)`,
    ].join('\n\n');
    site.stack.model.script((reply) => reply.text(markup));
    await say(page, markup);
    await button(page, 'Copy reply').waitFor();

    expect(await page.locator('.reply').textContent()).toContain('<script>window.ran = true</script>');
    expect(await page.locator('.thread :is(script, img)').count()).toBe(0);
    const links = await page
      .locator('.thread a')
      .evaluateAll((all) => all.map((a) => a.getAttribute('href')));
    expect(links).toEqual([`${site.url}/leak`, `${site.url}/docs`]);
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(requested.filter((address) => !address.startsWith(site.url) || address.includes('leak'))).toEqual(
      [],
    );
    expect((await page.reload()).headers()['content-security-policy']).toContain("default-src 'none'");
  });

  test('a reply that is nested too deeply to render is shown as it was written', async () => {
    const page = await visit();
    const nested = `${'>'.repeat(5000)} deep`;
    site.stack.model.script((reply) => reply.text(nested));
    await say(page, 'One');
    await thread(page).toEqual(['One', nested]);
  });

  test('a tool call waits over a reload, and is approved or declined', async () => {
    const page = await visit();
    site.stack.model.script(refund);
    await say(page, 'Refund it');
    await button(page, 'Approve').waitFor();
    await page.reload();
    await page.getByText('"1042"').waitFor();
    await button(page, 'Approve').click();
    await say(page, 'Refund it again');
    await textOf(page, '.tool-call .state').toEqual(['Done', 'Needs approval']);
    await button(page, 'Decline').click();
    await textOf(page, '.tool-call .state').toEqual(['Done', 'Declined']);
    await textOf(page, '.tool-call + .markdown').toEqual(['Refunded.', 'Not refunded.']);
  });

  test('the pickers choose a model and an agent, whose output is shown', async () => {
    const page = await visit();
    site.stack.model.script((reply) => reply.text('{"city":"Lisbon"}'));
    await page.getByRole('combobox', { name: 'Model' }).selectOption('deep');
    await page.getByRole('combobox', { name: 'Agent' }).selectOption('extractor');
    await say(page, 'Where?');
    await textOf(page, '.code').toEqual(['Output{\n  "city": "Lisbon"\n}\n']);
    expect(site.stack.model.requests.at(-1).body.model).toBe('deep');
  });

  test('on a phone, the sidebar creates, renames, clears and deletes', async () => {
    const page = await visit(site.url, {
      viewport: { width: 375, height: 667 },
      isMobile: true,
      hasTouch: true,
    });
    const titles = () => textOf(page, '.conversation-row a');
    async function edit(title: string, action: string, newTitle?: string) {
      await button(page, `Options for ${title}`).click();
      await button(page, action).click();
      if (newTitle) await page.getByRole('textbox', { name: 'Title' }).fill(newTitle);
      await page.getByRole('dialog').getByRole('button', { name: action }).click();
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    }
    await field(page).fill('One');
    await button(page, 'Send').tap();
    await thread(page).toEqual(['One', 'Echo: One']);
    await button(page, 'Show conversations').click();
    await button(page, 'New chat').click();
    await thread(page).toEqual([]);
    await field(page).fill('Two');
    await button(page, 'Send').tap();
    await titles().toEqual(['Two', 'One']);

    await button(page, 'Show conversations').click();
    await edit('One', 'Rename', 'First');
    await edit('Two', 'Delete');
    await titles().toEqual(['First']);
    await thread(page).toEqual(['One', 'Echo: One']);
    await edit('First', 'Clear');
    await thread(page).toEqual([]);
  });

  test('scrolling follows the reply until the reader leaves, and loads older messages in place', async () => {
    const page = await visit();
    await connection(page).toEqual(['Connected']);
    const chat = (await restoreSession({ url: site.url, token: await storedToken(page) })).open();
    onTestFinished(() => chat.close());
    for (let turn = 0; turn < 40; turn++) await chat.send(`Turn ${turn}`).finished;
    await page.reload();
    const view = page.getByRole('log');
    const gap = () => view.evaluate((log) => log.scrollHeight - log.clientHeight - log.scrollTop);

    const gate = createGate();
    site.stack.model.script(async (reply) => {
      reply.text('Line\n\n'.repeat(40), 'Middle\n\n');
      await gate.opened;
      reply.text('Line\n\n'.repeat(40), 'End');
    });
    await say(page, 'Go');
    await page.getByText('Middle').waitFor();
    await expect.poll(gap).toBeLessThan(2);

    const oldest = page.getByText('Turn 15', { exact: true });
    expect(await page.getByText('Turn 14', { exact: true }).count()).toBe(0);
    const top = await oldest.evaluate((bubble) => {
      bubble.closest('[role=log]').scrollTop = 0;
      return bubble.getBoundingClientRect().top;
    });
    await page.getByText('Turn 0', { exact: true }).last().waitFor();
    await expect.poll(() => page.locator('article').count()).toBe(82);
    gate.open();
    await page.getByText('End', { exact: true }).waitFor();
    expect(Math.abs((await oldest.boundingBox()).y - top)).toBeLessThan(2);

    await button(page, 'Scroll to the end').click();
    await expect.poll(gap).toBeLessThan(2);
  });

  test('an expired token starts a new session, says so, and keeps what was not sent', async () => {
    const network = await flakyNetwork();
    const page = await visit(network.url);
    await say(page, 'One');
    await thread(page).toEqual(['One', 'Echo: One']);
    network.goOffline();
    await say(page, 'Two');
    await (await restoreSession({ url: site.url, token: await storedToken(page) })).revoke();
    network.goOnline();
    await textOf(page, '.notice').toEqual(['Your session has expired, so a new one has started.']);
    await field(page).press('Enter');
    await thread(page).toEqual(['Two', 'Echo: Two']);
  });

  test('asks for a session token where the gateway has an admin key', async () => {
    const adminKey = 'a-long-admin-key-for-tests';
    const gateway = await site.stack.addGateway({ ADMIN_KEY: adminKey });
    const { token } = await createSession({ url: gateway.url, name: 'Ada', userId: 'ada', adminKey });
    const page = await visit(gateway.url);
    await page.getByLabel('Session token').fill('wrong');
    await page.keyboard.press('Enter');
    await page.getByText('That token is unknown').waitFor();
    await page.getByLabel('Session token').fill(` ${token} `);
    await page.keyboard.press('Enter');
    await say(page, 'One');
    await page.reload();
    await thread(page).toEqual(['One', 'Echo: One']);
    await button(page, 'Sign out Ada').click();
    await page.getByLabel('Session token').waitFor();
  });
});
