import { reduce } from '@turnwire/core/protocol';
import { describe, expect, test } from 'vitest';
import { LLAMA_APIS, useLlamaStack } from './support/llama-stack.ts';

const TURNS = [
  ...LLAMA_APIS.flatMap((model) => [
    ['Hello', { model }],
    ['Please ponder this', { model }],
  ]),
  ['Hello', { model: 'chat', agent: 'forecaster' }],
];

describe.each([
  ['as it comes', [], false],
  ['with --no-prefill-assistant', ['--no-prefill-assistant'], true],
])('on llama-server %s', (_, flags, isAsked) => {
  const { llama, stack, connect } = useLlamaStack(['--parallel', '1', ...flags]);

  test('the replies of a killed worker equal those of an undisturbed run', async () => {
    const sockets = await Promise.all(TURNS.map(connect));
    const undisturbed = await Promise.all(TURNS.map(async (turn) => (await connect()).ask(...turn)));

    llama().stallAfter(' w20');
    const replies = sockets.map((socket, index) => socket.ask(...TURNS[index]));
    for (const socket of sockets) await socket.frame(({ text }) => text?.endsWith(' w20'));
    llama().stallAfter();
    stack().workers[0].kill('SIGKILL');
    await stack().addWorker();

    for (const [index, socket] of sockets.entries()) {
      const { text, reasoning } = undisturbed[index];
      expect(await replies[index]).toMatchObject({ text, finish_reason: 'stop', resumed: 1 });
      const [, streamed] = socket.frames.filter(({ type }) => type !== 'reply.finished').reduce(reduce, []);
      expect([streamed.text, streamed.reasoning]).toEqual([text, reasoning]);
      expect(socket.ofType('reply.restarted')).toEqual([]);
    }
    expect(llama().traffic.sent.includes('Your reply was cut off')).toBe(isAsked);
  });
});
