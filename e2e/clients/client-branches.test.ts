import { actAsUser, createSession } from '@turnwire/client';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startStack } from '../support/stack.ts';

const adminKey = 'admin';
let stack;
let url;

beforeAll(async () => {
  stack = await startStack({ env: { ADMIN_KEY: adminKey } });
  url = stack.gateways[0].url;
});
afterAll(() => stack.stop());

function open(session, ...args) {
  const chat = session.open(...args);
  onTestFinished(() => chat.close());
  return chat;
}
const texts = (chat) => chat.getState().messages.map(({ text }) => text);

test('a chat edits, regenerates, selects and rates, and never shows two versions at once', async () => {
  const session = await createSession({ url, adminKey, name: 'Ada' });
  const chat = open(session, 'made-on-demand', { create: true });
  let longest = 0;
  chat.subscribe(() => (longest = Math.max(longest, chat.getState().messages.length)));
  const first = chat.send('One');
  await first.finished;

  const edited = chat.edit(first.promptId, 'Uno');
  expect((await edited.finished).text).toBe('Echo: Uno');
  const again = chat.regenerate(edited.promptId);
  await again.finished;
  expect(chat.getState().messages[0]).toMatchObject({
    text: 'Uno',
    versions: [first, edited, again].map(({ promptId }) => promptId),
  });

  await chat.select(first.promptId);
  expect([texts(chat), longest]).toEqual([['One', 'Echo: One'], 2]);
  await chat.feedback(first.message.id, 'up', 'Fine');
  await expect.poll(() => chat.getState().messages[1].feedback).toEqual({ rating: 'up', comment: 'Fine' });
});

test('a refused edit or select fails alone', async () => {
  const chat = open(await createSession({ url, adminKey, name: 'Ada' }));
  const { reply_to } = await chat.send('One').finished;
  await expect(chat.edit('nobody', 'Uno').finished).rejects.toMatchObject({ code: 'not_found' });
  await expect(chat.edit(reply_to, '').finished).rejects.toMatchObject({ code: 'empty_prompt' });
  await expect(chat.select('nobody')).rejects.toMatchObject({ code: 'not_found' });
  await chat.send('Two').finished;
  expect(texts(chat)).toEqual(['One', 'Echo: One', 'Two', 'Echo: Two']);
});

test('the operator acts as a user whose id is in any script', async () => {
  const userId = 'ユーザー 1';
  const operator = await actAsUser({ url, adminKey, userId });
  const { id } = await operator.createConversation({ id: 'order-7', metadata: { order: 7 } });
  const chat = open(operator, id);
  await chat.send('', { reply: 'It has shipped.' }).finished;
  await chat.send('Ask about it', { hidden: true }).finished;

  const session = await createSession({ url, adminKey, userId, name: 'Ada' });
  expect(await session.updateConversation(id, { title: 'Order' })).toMatchObject({
    title: 'Order',
    metadata: { order: 7 },
  });
  const { messages } = await session.listMessages(id);
  expect(messages.map(({ text }) => text)).toEqual(['', 'It has shipped.', '', 'Echo: Ask about it']);
  expect(operator.token).toBe('');
  await expect(actAsUser({ url, adminKey, userId: `${userId} ` })).rejects.toMatchObject({
    code: 'invalid_request',
  });
});
