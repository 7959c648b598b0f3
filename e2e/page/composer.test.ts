import { createSession, restoreSession } from '@turnwire/client';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { expectAccessibleInBothSchemes } from '../support/browser.ts';
import { hasHeifEnc, sampleImage, sampleZip, toHeic } from '../support/sample-files.ts';
import { createGate } from '../support/scripted-model.ts';
import {
  browserPath,
  button,
  connection,
  field,
  PHONE,
  say,
  storedToken,
  textOf,
  thread,
  useSite,
} from './page.ts';

const file = (name: string, content: string | Buffer = 'Hello') => ({
  name,
  mimeType: `${/png|heic/.test(name) ? 'image' : 'text'}/${name.split('.').at(-1)}`,
  buffer: Buffer.from(content),
});
const pick = (page: Page, ...files) => page.locator('input[type=file]').setInputFiles(files);
const draft = (page: Page) => expect.poll(() => field(page).inputValue());
const stored = (page: Page) =>
  expect.poll(() => page.evaluate(() => JSON.stringify([localStorage, sessionStorage])));
/** The files that the gateway has, by name. */
const attached = (page: Page) =>
  expect.poll(() =>
    page.locator('.attachment:not(:has(progress))').evaluateAll((all) => all.map((li) => li.title)),
  );

/** Fires a drag or paste event that carries a file, text, or both. Gives whether the page took it. */
const bring = (page: Page, type: string, { name = '', text = '' }) =>
  page.locator('.viewport').evaluate(
    (target, [type, name, text]) => {
      const data = new DataTransfer();
      if (name) data.items.add(new File(['Hello'], name, { type: name.endsWith('png') ? 'image/png' : '' }));
      if (text) data.setData('text/plain', text);
      const init = { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data };
      return !target.dispatchEvent(new (type === 'paste' ? ClipboardEvent : DragEvent)(type, init));
    },
    [type, name, text],
  );

// Each test is a long walk, which a busy machine slows down many times over.
describe.skipIf(!browserPath)('the composer', { timeout: 120_000 }, () => {
  const site = useSite({ MAX_FILE_BYTES: '102400', MAX_FILE_BYTES_PER_OWNER: '90000' });

  async function open(options?) {
    const page = await site.visit(site.url, options);
    await connection(page).toEqual(['Connected']);
    const session = await restoreSession({ url: site.url, token: await storedToken(page) });
    const other = await session.createConversation({ title: 'Other' });
    const home = new URL(page.url()).hash;
    async function go(hash: string) {
      const before = await field(page).elementHandle();
      await page.goto(`${site.url}/${hash}`);
      await before.waitForElementState('hidden');
    }
    return { page, session, go, home, other: `#/${other.id}` };
  }

  test('takes files by button, paste and drop, says why it refuses one, and sends them alone', async () => {
    const { page } = await open();
    const image = await sampleImage();
    const photo = hasHeifEnc ? file('a.heic', toHeic(image)) : file('a.png', image);
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      button(page, 'Attach files').click(),
    ]);
    const large = [file('big.txt', 'a'.repeat(200_000)), file('full.txt', 'a'.repeat(100_000))];
    await chooser.setFiles([photo, file('<b>.zip', sampleZip()), ...large]);
    expect(await bring(page, 'paste', { name: 'image.png', text: 'A cell' })).toBe(false);
    expect(await bring(page, 'paste', { name: 'pasted.txt' })).toBe(true);
    expect(await bring(page, 'dragenter', { text: 'Words' })).toBe(false);
    await bring(page, 'dragenter', { name: 'dropped.txt' });
    await page.getByText('Drop files').waitFor();
    await bring(page, 'drop', { name: 'dropped.txt' });
    await page.getByText('Drop files').waitFor({ state: 'detached' });

    await attached(page).toEqual([photo.name, 'pasted.txt', 'dropped.txt']);
    await expect.poll(() => page.getByAltText(photo.name).evaluate((img) => img.naturalWidth)).toBe(96);
    await textOf(page, '.failed-upload p').toEqual([
      expect.stringMatching(/^<b>\.zip was not attached.*ZIP/i),
      'big.txt was not attached. The file is over 100 KB.',
      expect.stringMatching(/^full\.txt was not attached. Your file storage is full/),
    ]);
    await expectAccessibleInBothSchemes(page);

    const [deletion] = await Promise.all([
      page.waitForResponse((response) => response.request().method() === 'DELETE'),
      button(page, 'Remove pasted.txt').click(),
    ]);
    expect(deletion.status()).toBe(204);
    await page.keyboard.press('Enter');
    await button(page, 'Copy reply').waitFor();
    const request = JSON.stringify(site.stack.model.requests.at(-1).body);
    expect(request.match(/data:image|\w+\.txt/g).sort()).toEqual(['data:image', 'dropped.txt']);
    await textOf(page, '.attachments').toEqual([]);

    await pick(page, ...Array.from({ length: 11 }, (_, index) => file(`${index}.txt`)));
    await textOf(page, '.failed-upload p').toEqual(['10.txt was not attached. A message can have 10 files.']);
  });

  test('an upload can be aborted or retried, outlasts a switch, and holds back Enter', async () => {
    const { page, go, home, other } = await open();
    let gate = createGate();
    let isOnline = true;
    await page.route('**/v1/files', async (route) => {
      await gate.opened;
      await (isOnline ? route.continue() : route.abort());
    });
    await Promise.all([page.waitForRequest('**/v1/files'), pick(page, file('aborted.txt'))]);
    await Promise.all([page.waitForEvent('requestfailed'), button(page, 'Remove aborted.txt').click()]);

    await pick(page, file('first.txt'));
    await say(page, 'Read');
    await page.getByText('Sends after the upload').waitFor();
    await page.getByRole('progressbar', { name: 'Uploading first.txt' }).waitFor();
    isOnline = false;
    gate.open();
    await textOf(page, '.failed-upload p').toEqual([expect.stringMatching(/^first.txt.*Cannot reach/)]);
    await draft(page).toBe('Read');

    [gate, isOnline] = [createGate(), true];
    await button(page, 'Retry first.txt').click();
    await go(other);
    gate.open();
    await stored(page).toContain('first.txt');
    await attached(page).toEqual([]);
    await go(home);

    gate = createGate();
    await pick(page, file('second.txt'));
    await field(page).press('Enter');
    await page.getByText('Sends after the upload').waitFor();
    gate.open();
    await textOf(page, '.prompt bdi, .bubble').toEqual(['first.txt', 'second.txt', 'Read']);
  });

  test('each conversation and tab keeps its draft, until it is sent, deleted or the user changes', async () => {
    const { page, session, go, home, other } = await open();
    await page.evaluate(() => sessionStorage.setItem('turnwire:/:draft', 'From the last release'));
    await page.reload();
    await draft(page).toBe('From the last release');
    await go(other);
    await draft(page).toBe('');
    await field(page).fill('Mine');
    const [upload] = await Promise.all([
      page.waitForResponse('**/v1/files').then((response) => response.json()),
      pick(page, file('expired.txt')),
    ]);
    await pick(page, file('kept.txt'));
    await attached(page).toEqual(['expired.txt', 'kept.txt']);

    await session.deleteFile(upload.id);
    await field(page).press('Enter');
    await textOf(page, '.notice').toEqual(['Not sent. expired.txt has expired. Attach it again.']);
    await stored(page).not.toContain('unsent');
    const tab = await page.context().newPage();
    await tab.goto(page.url());
    await attached(tab).toEqual(['kept.txt']);
    await field(tab).fill('');
    await field(tab).fill('Another');
    await stored(page).toContain('Another');
    await page.reload();
    await draft(page).toBe('Mine');
    await draft(tab).toBe('Another');
    await say(page, 'Another');
    await draft(tab).toBe('');
    await tab.close();

    await field(page).fill('Doomed');
    await go(home);
    await draft(page).toBe('From the last release');
    await page.locator('.conversation-row', { hasText: 'Other' }).hover();
    await button(page, 'Options for Other').click();
    await button(page, 'Delete').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
    await stored(page).not.toContain('Doomed');

    for (const name of ['Ada', 'Bob']) {
      await field(page).fill(`Not for ${name}`);
      await go(`#token=${(await createSession({ url: site.url, name })).token}`);
      await draft(page).toBe('');
    }
    await page.reload();
    await draft(page).toBe('');
    // Only the guest's words are kept, for their return.
    await stored(page).not.toMatch(/Not for Bob|draft:/);
  });

  test('on a phone the welcome fits, Enter breaks the line, and full storage does not stop typing', async () => {
    const { page } = await open(PHONE);
    await page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException('Full', 'QuotaExceededError');
      };
    });
    expect(await field(page).getAttribute('enterkeyhint')).toBe('enter');
    await field(page).fill('Line\n'.repeat(20));
    await page.setViewportSize({ width: 390, height: 600 });
    const overflow = () => page.getByRole('log').evaluate((log) => log.scrollHeight - log.clientHeight);
    await page.getByText('Ask anything').waitFor();
    await expect.poll(overflow).toBe(0);
    await field(page).clear();
    await field(page).pressSequentially('a\nb');
    await button(page, 'Send').tap();
    await field(page).fill('c');
    await field(page).press('Control+Enter');
    await thread(page).toEqual(['a\nb', 'Echo: a\nb', 'c', 'Echo: c']);
  });
});
