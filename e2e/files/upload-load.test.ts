import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { pausedReply } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { beginUpload, download, FORM_END, numberedText } from '../support/uploads.ts';
import { Visitor } from '../support/visitor.ts';

const AT_ONCE = 20;
const WORD_MS = 10;
const BYTES = 20 * 1024 * 1024;

let stack;
beforeAll(async () => {
  stack = await startStack({ gateways: 0 });
  await stack.addGateway({ NODE_OPTIONS: '--max-old-space-size=256' });
});
afterAll(() => stack.stop());

test('twenty uploads of 20 MiB at once leave a gateway with a small heap alive and streaming', async () => {
  const [gateway] = stack.gateways;
  const visitors = await Promise.all(Array.from({ length: AT_ONCE }, () => Visitor.arrive(gateway)));
  const socket = await (await Visitor.arrive(gateway)).socket();
  const content = numberedText(BYTES);

  let model;
  const { open, script } = pausedReply('Start');
  stack.model.script((reply, request) => {
    model = reply;
    return script(reply, request);
  });
  socket.send({ type: 'send', id: 'p', text: 'Go on' });
  await socket.event('reply.delta');

  let unanswered = AT_ONCE;
  const uploads = visitors.map(async (visitor) => {
    const outgoing = beginUpload(visitor);
    outgoing.write(content);
    return (
      await outgoing
        .end(FORM_END)
        .answer()
        .finally(() => unanswered--)
    ).body;
  });
  let words = 0;
  while (unanswered > 0) {
    const word = ` w${++words}`;
    model.text(word);
    await socket.frame((frame) => frame.text?.endsWith(word));
    await sleep(WORD_MS);
  }
  open();

  const files = await Promise.all(uploads);
  expect(files).toMatchObject(Array(AT_ONCE).fill({ bytes: BYTES }));
  expect(words).toBeGreaterThan(AT_ONCE);
  expect((await socket.reply('p')).status).toBe('completed');
  expect(content.equals((await download(visitors[0], files[0].id)).bytes)).toBe(true);
}, 120_000);
