import { describe, expect, test } from 'vitest';
import { CONTEXT_TOKENS } from '../support/llama-server.ts';
import { LLAMA_APIS, useLlamaStack } from '../support/llama-stack.ts';
import { USUAL_REPLY } from '../support/tiny-model.ts';

const { llama, connect } = useLlamaStack(['--parallel', '1']);

const usual = { status: 'completed', finish_reason: 'stop', text: USUAL_REPLY };
const lastRequest = () => llama().traffic.sent.split('POST /v1/').at(-1);
/** The tiny model reads a token for each letter. */
const filling = (letter, shareOfContext) => letter.repeat(CONTEXT_TOKENS * shareOfContext);

describe.each(LLAMA_APIS)('%s', (model) => {
  test('holds a conversation, and reports what the server counted', async () => {
    const socket = await connect();
    let readBefore = 0;
    for (const prompt of ['Hello', 'Grüße, 世界 🙂', 'Once more']) {
      const reply = await socket.ask(prompt, { model });
      expect(reply).toMatchObject({ ...usual, model });
      expect(reply.usage.estimated).toBeUndefined();
      expect(reply.usage.input_tokens).toBeGreaterThan(readBefore);
      readBefore = reply.usage.total_tokens;
    }
    expect(socket.ofType('reply.restarted')).toEqual([]);
  });

  test('ends at the output cap with `length`', async () => {
    const reply = await (await connect()).ask('Hello', { model, agent: 'brief' });
    expect(reply).toMatchObject({ status: 'completed', finish_reason: 'length' });
    expect(reply.text).toMatch(/^Start w01/);
    expect(reply.usage.output_tokens).toBeLessThanOrEqual(20);
  });

  test('makes room where the history overflows, and keeps the latest turn', async () => {
    const socket = await connect();
    for (const prompt of [filling('a', 0.6), 'The code is 4711', filling('b', 0.6)]) {
      expect(await socket.ask(prompt, { model })).toMatchObject(usual);
    }
    expect(lastRequest()).toContain('The code is 4711');
  });

  test('fails a prompt that can never fit, and answers the next', async () => {
    const socket = await connect();
    const reply = await socket.ask(filling('a', 2), { model });
    expect(reply).toMatchObject({ status: 'failed', error: { code: 'context_too_long' } });
    expect(await socket.ask('Hello', { model })).toMatchObject(usual);
  });
});

test('a base model is offered no tools', async () => {
  const reply = await (await connect()).ask('Hello', { model: 'completions', agent: 'forecaster' });
  expect(reply).toMatchObject(usual);
  expect(lastRequest()).not.toContain('get_weather');
});

const weatherCall = {
  name: 'get_weather',
  arguments: { city: 'Oslo' },
  status: 'completed',
  result: 'Clear in Oslo',
};
const sunny = { status: 'completed', finish_reason: 'stop', text: 'Sunny today.' };

describe.each(['chat', 'responses'])('%s', (model) => {
  test('calls a tool, and every API can go on from there', async () => {
    const socket = await connect();
    const agent = 'forecaster';
    const reply = await socket.ask('How is the weather?', { model, agent });
    expect(reply).toMatchObject({ ...sunny, tool_calls: [weatherCall] });
    expect(lastRequest()).toContain('Clear in Oslo');
    for (const next of ['chat', 'responses']) {
      expect(await socket.ask('Thanks', { model: next, agent })).toMatchObject(sunny);
    }
    expect(await socket.ask('Thanks', { model: 'completions' })).toMatchObject({ status: 'completed' });
  });
});
