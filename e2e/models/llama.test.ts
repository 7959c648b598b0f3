import { describe, expect, onTestFinished, test } from 'vitest';
import { startMcpAgent } from '../support/mcp-agent.ts';
import { ODD_TOOLS } from '../support/odd-tools.ts';
import { sampleImage, samplePdf } from '../support/sample-files.ts';
import { startScriptedMcp } from '../support/scripted-mcp.ts';
import { uploaded } from '../support/uploads.ts';
import { request, Visitor } from '../support/visitor.ts';
import { CONTEXT_TOKENS } from './support/llama-server.ts';
import { LLAMA_APIS, useLlamaStack } from './support/llama-stack.ts';
import { USUAL_REPLY } from './support/tiny-model.ts';

const { llama, stack, connect } = useLlamaStack(['--parallel', '1']);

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

  test('has no vision, and answers a prompt with an image and a PDF, and the next', async () => {
    const visitor = await Visitor.arrive(stack().gateways[0]);
    const files = [await uploaded(visitor, await sampleImage()), await uploaded(visitor, await samplePdf())];
    const socket = await visitor.socket();
    const unread_files = [{ id: files[0], reason: 'unsupported' }];
    expect(await socket.ask('Look', { model, files })).toMatchObject({ ...usual, unread_files });
    expect(lastRequest()).toContain('code is 4711');
    llama().traffic.sent = '';
    expect(await socket.ask('Again', { model, files })).toMatchObject({ ...usual, unread_files });
    expect(llama().traffic.sent).not.toContain('base64');
  });

  test('answers without the hosted tools that it cannot run', async () => {
    expect(await (await connect()).ask('Hello', { model, agent: 'searcher' })).toMatchObject(usual);
  });

  test('keeps reasoning out of the text, turn after turn', async () => {
    const socket = await connect();
    for (const prompt of ['Please ponder this', 'And this']) {
      expect(await socket.ask(prompt, { model })).toMatchObject({ ...usual, reasoning: 'Hmm so yes.' });
    }
  });

  test('ends at the output cap with `length`', async () => {
    const reply = await (await connect()).ask('Hello', { model, agent: 'brief' });
    expect(reply).toMatchObject({ status: 'completed', finish_reason: 'length' });
    expect(reply.text).toMatch(/^Start w01/);
    expect(reply.usage.output_tokens).toBeLessThanOrEqual(20);
  });

  test('ends with `length` where the reply fills the context', async () => {
    const reply = await (await connect()).ask(`${filling('a', 0.9)} forever`, { model });
    expect(reply).toMatchObject({ status: 'completed', finish_reason: 'length' });
    expect(reply.text).toContain('tick tock tick');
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

  test('calls a tool first, and then fills the schema', async () => {
    const reply = await (await connect()).ask('How is the weather?', { model, agent: 'reporter' });
    expect(reply).toMatchObject({ status: 'completed', tool_calls: [weatherCall] });
    expect(reply.output).toEqual({ sky: expect.stringMatching(/^(clear|cloudy)$/) });
  });
});

test.each(LLAMA_APIS)('%s fills a schema at the first try', async (model) => {
  const socket = await connect();
  const reply = await socket.ask('Hello', { model, agent: 'extractor' });
  expect(reply).toMatchObject({ status: 'completed', output: { answer: expect.any(String) } });
  expect(JSON.parse(reply.text)).toEqual(reply.output);
  expect(socket.ofType('reply.restarted')).toEqual([]);
});

test('the server takes every odd MCP tool as it is shown, though not as it came', async () => {
  const { url, stop } = await startScriptedMcp({ tools: ODD_TOOLS });
  onTestFinished(stop);
  const { tools } = await startMcpAgent({ odd: { url, startupMs: 25_000 } });
  // One at a time, as together they would overflow the context.
  async function refusedOf(specs) {
    const refused = [];
    for (const spec of specs) {
      const messages = [{ role: 'user', content: 'Hello' }];
      const body = { messages, max_tokens: 1, tools: [{ type: 'function', function: spec }] };
      const { status } = await request(`${llama().ownUrl}/v1/chat/completions`, 'POST', body);
      if (status !== 200) refused.push(spec.name);
    }
    return refused;
  }

  const shown = [...(await tools()).values()].map(({ spec }) => spec);
  expect(shown).toHaveLength(ODD_TOOLS.length);
  expect(await refusedOf(shown)).toEqual([]);
  const given = ODD_TOOLS.map(({ name, inputSchema }) => ({ name, parameters: inputSchema }));
  expect(await refusedOf(given)).toEqual(expect.arrayContaining(['open_pattern', 'just_true', 'recursive']));
});
