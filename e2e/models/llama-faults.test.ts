import { describe, expect, test } from 'vitest';
import { CONTEXT_TOKENS } from './support/llama-server.ts';
import { LLAMA_APIS, useLlamaStack } from './support/llama-stack.ts';
import { USUAL_REPLY } from './support/tiny-model.ts';

// Two slots share one cache. With a context that shifts, `forever` really has no end.
const { llama, connect } = useLlamaStack(['--parallel', '2', '--kv-unified', '--context-shift']);

const usual = { status: 'completed', text: USUAL_REPLY };
const timesAnswered = (text) => llama().traffic.answered.split(text).length - 1;

async function startEndlessReply(model) {
  const socket = await connect();
  socket.send({ type: 'send', id: 'endless', text: 'Go on forever', model, agent: 'tireless' });
  await socket.event('reply.delta');
  return socket;
}

describe.each(LLAMA_APIS)('%s', (model) => {
  test("a cancel frees the server's slot, and keeps the text", async () => {
    const socket = await startEndlessReply(model);
    await expect.poll(llama().busySlots).toBe(1);
    socket.send({ type: 'cancel' });
    expect(await socket.reply('endless')).toMatchObject({
      status: 'cancelled',
      text: expect.stringContaining('tick'),
    });
    await expect.poll(llama().busySlots).toBe(0);
  });

  test('a cache that another client has filled costs no history', async () => {
    const socket = await connect();
    const fact = `The code is 4711. ${'a'.repeat(CONTEXT_TOKENS * 0.6)}`;
    expect(await socket.ask(fact, { model })).toMatchObject(usual);

    // It holds over half of the cache until the server, out of room, fails both requests.
    const prompt = `${'b'.repeat(CONTEXT_TOKENS * 0.6)} forever`;
    const body = JSON.stringify({ prompt, stream: true });
    const rival = await fetch(`${llama().ownUrl}/completion`, { method: 'POST', body });
    const rivalEnded = rival.text();

    expect(await socket.ask('What is the code?', { model })).toMatchObject(usual);
    expect(timesAnswered('Context size has been exceeded')).toBeGreaterThan(0);
    expect(llama().traffic.sent.split('POST /v1/').at(-1)).toContain(fact);
    await rivalEnded;
  });

  test('a turn waits for a server that is loading, for more tries than a failure gets', async () => {
    const finishLoading = await llama().restartAndHoldLoading();
    const socket = await connect();
    const reply = socket.ask('Hello', { model });
    try {
      await expect.poll(() => timesAnswered('Loading model'), { timeout: 15_000 }).toBeGreaterThan(4);
    } finally {
      await finishLoading();
    }
    expect(await reply).toMatchObject(usual);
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
