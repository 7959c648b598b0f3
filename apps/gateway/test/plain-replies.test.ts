import { expect, test } from 'vitest';
import { plainReplies } from '../src/protocols/plain/plain-replies.ts';

// Prompts are named by letters, in the order that they were sent.
const prompt = (id) => ({ id, role: 'user', text: id, status: 'completed', created_at: `2030-01-01T${id}` });
const reply = (id, fields?) => ({
  ...prompt(id),
  id: `${id}.reply`,
  role: 'assistant',
  reply_to: id,
  ...fields,
});
const turns = (ids) => [...ids].flatMap((id) => [prompt(id), reply(id)]);
const snapshot = (...messages) => ({ type: 'snapshot', messages, has_more: false });
const accepted = (id) => ({ type: 'message.accepted', message: prompt(id) });
const finished = (id, fields?) => ({ type: 'reply.finished', message: reply(id, fields) });

test.each([
  ['history is not sent', [snapshot(...turns('ab')), snapshot(...turns('ab'))], ''],
  ['a reply under way is', [snapshot(prompt('a'), reply('a', { status: 'streaming' })), finished('a')], 'a'],
  [
    'turns that were missed are',
    [snapshot(...turns('a')), accepted('b'), finished('b'), snapshot(...turns('abcd'))],
    'bcd',
  ],
  ['also where the chat was empty', [snapshot(), snapshot(...turns('ab'))], 'ab'],
  ['or nothing known is left', [snapshot(...turns('a')), snapshot(...turns('cd'))], 'cd'],
  [
    'or a later prompt was cancelled first',
    [snapshot(), accepted('a'), accepted('b'), finished('b'), snapshot(...turns('ab'))],
    'ba',
  ],
  ['a failover brings no old reply back', [snapshot(...turns('bc')), snapshot(...turns('abd'))], 'd'],
  [
    'a clear does not end the replies',
    [snapshot(...turns('a')), snapshot(), accepted('b'), finished('b')],
    'b',
  ],
  [
    'nor does output that looks like a delta',
    [snapshot(prompt('a')), finished('a', { output: { type: 'reply.delta' } })],
    'a',
  ],
])('%s', (_name, events, expected) => {
  const translate = plainReplies();
  let sent = '';
  for (const event of events) {
    translate(JSON.stringify({ cursor: '1-0', ...event }), (frame) => {
      sent += JSON.parse(frame).msg;
    });
  }
  expect(sent).toBe(expected);
});
