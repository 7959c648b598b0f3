import { describe, expect, test } from 'vitest';
import { LLAMA_APIS, useLlamaStack } from '../support/llama-stack.ts';

// Two slots share one cache. With a context that shifts, `forever` really has no end.
const { llama, connect } = useLlamaStack(['--parallel', '2', '--kv-unified', '--context-shift']);

async function startEndlessReply(model) {
  const socket = await connect();
  socket.send({ type: 'send', id: 'endless', text: 'Go on forever', model, agent: 'tireless' });
  await socket.event('reply.delta');
  return socket;
}

describe.each(LLAMA_APIS)('%s', (model) => {
  test("a cancel frees the server's slot, and keeps the text", async () => {
    const socket = await startEndlessReply(model);
    expect(await llama().busySlots()).toBe(1);
    socket.send({ type: 'cancel' });
    expect(await socket.reply('endless')).toMatchObject({
      status: 'cancelled',
      text: expect.stringContaining('tick'),
    });
    await expect.poll(llama().busySlots).toBe(0);
  });

  test('a server that is killed in mid-reply fails that reply, and serves the chat when it is back', async () => {
    const socket = await startEndlessReply(model);
    await llama().kill();
    const reply = await socket.reply('endless').finally(llama().start);
    expect(reply).toMatchObject({ status: 'failed', error: { code: 'model_unavailable' } });
    expect(await socket.ask('Hello', { model, agent: 'brief' })).toMatchObject({ status: 'completed' });
    expect(socket.ofType('reply.finished')).toHaveLength(2);
  });
});
