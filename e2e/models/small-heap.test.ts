import { afterAll, beforeAll, expect, test } from 'vitest';
import { echo } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { request, Visitor } from '../support/visitor.ts';

const AT_ONCE = 20;
const ADMIN_KEY = 'an-admin-key-for-tests';

let stack;
beforeAll(async () => {
  stack = await startStack({ workers: 0, env: { ADMIN_KEY } });
  await stack.addWorker({ NODE_OPTIONS: '--max-old-space-size=256' });
});
afterAll(() => stack.stop());

const connect = async () => (await Visitor.arrive(stack.gateways[0], {}, ADMIN_KEY)).socket();
const event = (delta) => `data: ${JSON.stringify({ choices: [{ delta }] })}\n\n`;
const call = (fields) => event({ tool_calls: [{ index: 0, ...fields }] });

test.each([
  ['a line', 'data: {"a":"', '語'.repeat(20_000), '3,000,000 characters in one event'],
  ['an event', '', 'data:\n'.repeat(5000), '50,000 lines in one event'],
  [
    'arguments that repeat the name',
    call({ function: { name: 'f', arguments: '{"a":"' } }),
    call({ function: { name: 'f', arguments: '語'.repeat(500) } }).repeat(20),
    '1,000,000 characters of tool calls',
  ],
  ['calls', '', call({ function: { name: 'f', arguments: '{}' } }).repeat(200), '1,000 tool calls'],
  ['blanks', '', event({ content: ' '.repeat(5000) }), 'MAX_REPLY_CHARS'],
])(
  'twenty replies with no end of %s fail at a named bound, and the worker lives',
  async (_, start, piece, bound) => {
    stack.model.script((reply) => reply.endless(start, piece));
    const sockets = await Promise.all(Array.from({ length: AT_ONCE }, connect));
    for (const reply of await Promise.all(sockets.map((socket) => socket.ask('Go on')))) {
      expect(reply.error).toEqual({ code: 'reply_too_long', message: expect.stringContaining(bound) });
    }
    stack.model.script();
    expect((await sockets[0].ask('Hello')).text).toBe('Echo: Hello');
    for (const socket of sockets) socket.ws.close();
  },
);

test('twenty requests with a megabyte of unspaced letters each go whole, and restart no other reply', async () => {
  let seed = 1;
  const letters = Buffer.from(
    Array.from({ length: 1_000_000 }, () => {
      seed = (seed * 48_271) % 2_147_483_647;
      return 97 + (seed % 26);
    }),
  ).toString();
  const input = [
    { role: 'user', content: letters },
    { role: 'assistant', content: 'Noted.' },
    { role: 'user', content: 'Next' },
  ];
  const before = stack.model.requests.length;
  const post = () =>
    request(
      `${stack.gateways[0].url}/v1/responses`,
      'POST',
      { input },
      { authorization: `Bearer ${ADMIN_KEY}` },
    );
  stack.model.script(echo);
  const socket = await connect();

  const heavy = Promise.all(Array.from({ length: AT_ONCE }, post));
  expect((await socket.ask('Hello')).text).toBe('Echo: Hello');
  expect((await heavy).map(({ body }) => body.status)).toEqual(Array(AT_ONCE).fill('completed'));
  const sent = stack.model.requests.slice(before).filter(({ prompt }) => prompt === 'Next');
  expect(sent.map(({ body }) => body.messages[0].content.length)).toEqual(
    Array(AT_ONCE).fill(letters.length),
  );
  expect(socket.ofType('reply.restarted')).toEqual([]);
  expect(stack.workers[0].logs).not.toContain('took over');
});
