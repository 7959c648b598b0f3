import { resolve } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { startStack } from '../support/stack.ts';
import { Visitor } from '../support/visitor.ts';
import { blocks, message, recording, sends } from './support/anthropic.ts';

let stack;
beforeAll(async () => {
  const TURNWIRE_CONFIG = resolve('e2e/models/support/language-model-config.mjs');
  stack = await startStack({ env: { TURNWIRE_CONFIG, MODEL: 'claude', AI_SDK: process.env.AI_SDK } });
}, 60_000);
afterAll(() => stack.stop());
beforeEach(() => void stack.model.requests.splice(0));

const openChat = async () => (await Visitor.arrive(stack.gateways[0])).socket();
const lastSent = () => stack.model.requests.at(-1).body.messages;
const says = (text) => sends(message([blocks.text(text)]));

describe('Anthropic’s recordings, through its package', () => {
  beforeEach(({ skip }) => skip(!process.env.OUTSIDE_DATA_DIR, 'OUTSIDE_DATA_DIR is not set.'));

  test('a call runs, and the next turn has it back with the signed thoughts', async () => {
    const thinking = recording('thinking');
    stack.model.script(sends(recording('tool-call')), sends(thinking), says('Bye'));
    const chat = await openChat();
    const [id, name] = ['toolu_01QE1WLsSVp5hy5Q3GmGTmjP', 'updateIssueList'];
    const reasoning = 'The previous result was 925. Now I need to divide that by 5.\n\n925 ÷ 5 = 185';
    const reply = await chat.ask('Go');
    expect(reply).toMatchObject({
      status: 'completed',
      finish_reason: 'stop',
      reasoning,
      tool_calls: [{ id, name, arguments: {}, status: 'completed' }],
      usage: { input_tokens: 565 + 69, output_tokens: 48 + 53 },
    });
    expect(reply.text).toMatch(/^I'll update the issue list for you\.\s*925 ÷ 5 = 185$/);

    await chat.ask('Thanks');
    const { signature } = thinking.find(({ delta }) => delta?.signature).delta;
    expect(lastSent().map(({ content }) => content)).toMatchObject([
      [{ text: 'Go' }],
      [{ text: "I'll update the issue list for you." }, { type: 'tool_use', id, name, input: {} }],
      [{ type: 'tool_result', tool_use_id: id, content: 'Updated' }],
      [{ type: 'thinking', thinking: reasoning, signature }, { text: '925 ÷ 5 = 185' }],
      [{ text: 'Thanks' }],
    ]);
  });
});

test('an answer is cached', async () => {
  stack.model.script(says('Once'));
  await (await openChat()).ask('Hello', { agent: 'cached' });
  const again = await (await openChat()).ask('Hello', { agent: 'cached' });
  expect([again.text, again.cached, stack.model.requests.length]).toEqual(['Once', true, 1]);
});

test('after a kill, the reply goes on, and its finished step keeps its signature', async () => {
  const step = [blocks.thinking('Hm', 'signed'), blocks.call('toolu_1', 'updateIssueList', {})];
  stack.model.script(
    sends(message(step, 'tool_use')),
    sends(message([blocks.text('The list is')]).slice(0, 3), 'stalls'),
    says('The list is up to date.'),
  );
  const chat = await openChat();
  chat.send({ type: 'send', id: 'p', text: 'Go' });
  await expect.poll(() => chat.messages[1]?.text).toBe('The list is');
  stack.workers[0].kill('SIGKILL');
  await stack.addWorker();

  expect(await chat.reply('p')).toMatchObject({ text: 'The list is up to date.', resumed: 1 });
  expect(chat.ofType('reply.restarted')).toEqual([]);
  expect(lastSent().slice(1, 4)).toMatchObject([
    { content: [{ thinking: 'Hm', signature: 'signed' }, { id: 'toolu_1' }] },
    { content: [{ content: 'Updated' }] },
    { role: 'assistant', content: [{ text: 'The list is' }] },
  ]);
});
