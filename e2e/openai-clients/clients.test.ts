import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { resultsIn } from '../support/agents.ts';
import { restOf } from '../support/continuation.ts';
import { ADMIN_KEY } from '../support/openai-client.ts';
import { createGate, echo, type Script } from '../support/scripted-model.ts';
import { type Stack, startStack } from '../support/stack.ts';
import { CLIENTS } from './clients.ts';

const STORY = ['Once upon a time there was a worker,', ' and then there was another.'];
const clients = Object.entries(CLIENTS);
const strays: string[] = [];
let stack: Stack;

/** It looks the weather up, after a handoff where it has no such tool. It thinks aloud. */
const script: Script = async (reply, request) => {
  const { prompt, body } = request;
  const last = body.messages.at(-1);
  const tools = body.tools.map((tool) => tool.function.name);
  reply.reasoning('Let me think.');
  if (!prompt.startsWith('Weather in ')) return echo(reply, request);
  if (last.content === 'Sunny in silence') return;
  if (last.content.startsWith('Sunny')) return reply.text('Forecast: ', last.content);
  const id = `call_${body.messages.length}`;
  if (tools.includes('get_weather')) reply.toolCall('get_weather', { city: prompt.slice(11) }, id);
  else reply.toolCall('transfer_to_forecaster', {}, id);
};

beforeAll(async () => {
  stack = await startStack({ env: { ADMIN_KEY } });
  stack.model.script(script);
  // Some of these libraries have hosts of their own, for traces or a tokenizer. None may be reached.
  const { fetch } = globalThis;
  vi.stubGlobal('fetch', (target, options) => {
    const url = String(target.url ?? target);
    if (url.startsWith(`${stack.gateways[0].url}/`)) return fetch(target, options);
    strays.push(url);
    return Promise.reject(new Error(`${url} is not the gateway`));
  });
});
afterAll(async () => {
  await stack?.stop();
  expect(strays).toEqual([]);
});

const open = (client) => client({ baseURL: `${stack.gateways[0].url}/v1`, apiKey: ADMIN_KEY });

const each = (text: string) => Object.fromEntries(clients.map(([name]) => [name, text]));

/** Resolves once every client has streamed the start of the story. A stream resolves with how it ended. */
async function startStories() {
  const streamed = each('');
  const streams = clients.map(async ([name, client]) => {
    const stream = open(client).stream('Story', (piece) => {
      streamed[name] += piece;
    });
    return [
      name,
      await stream.then(
        () => 'end',
        () => 'error',
      ),
    ];
  });
  await expect.poll(() => streamed).toEqual(each(STORY[0]));
  return { streamed, endings: Promise.all(streams).then(Object.fromEntries) };
}

describe.each(['ask', 'stream'])('%s', (mode) => {
  test.concurrent.for(clients)(
    '%s: a prompt, a second turn, a tool of its own, and a turn after that',
    async ([name, client], { expect }) => {
      const chat = open(client);
      async function say(text: string) {
        if (mode === 'ask') return chat.ask(text);
        const pieces: string[] = [];
        await chat.stream(text, (piece) => pieces.push(piece));
        return pieces.join('');
      }
      const bye = `Bye from ${name}, ${mode}`;
      expect(await say('Hello there')).toBe('Echo: Hello there');
      expect(await say('And again')).toBe('Echo: And again');
      expect(await say('Weather in Oslo')).toBe('Forecast: Sunny in Oslo');
      expect(await say(bye)).toBe(`Echo: ${bye}`);
      // A model may have nothing to add to a result. That too ends the client's loop.
      expect(await say('Weather in silence')).toBe('');

      const request = stack.model.requests.find(({ prompt }) => prompt === bye);
      const handoff = name === '@openai/agents' ? [expect.stringContaining('forecaster')] : [];
      expect(resultsIn(request)).toEqual([...handoff, 'Sunny in Oslo']);
      const said = request.body.messages.filter((m) => /user|assistant/.test(m.role) && m.content);
      expect(said.map(({ content }) => content)).toEqual([
        'Hello there',
        'Echo: Hello there',
        'And again',
        'Echo: And again',
        'Weather in Oslo',
        'Forecast: Sunny in Oslo',
        bye,
      ]);
    },
  );
});

test('every client gets the whole reply, once, when its worker is killed in the middle', async () => {
  const before = stack.model.requests.length;
  const stories = () => stack.model.requests.slice(before);
  stack.model.script((reply, { closed }) => {
    reply.text(STORY[0]);
    return closed;
  });
  const waited = Promise.all(clients.map(async ([name, client]) => [name, await open(client).ask('Story')]));
  await expect.poll(stories).toHaveLength(clients.length);

  const { streamed, endings } = await startStories();
  await stack.addWorker();
  stack.model.script((reply, request) => reply.text(restOf(STORY.join(''), request)));
  stack.workers[0].kill('SIGKILL');

  expect(await endings).toEqual(each('end'));
  expect(streamed).toEqual(each(STORY.join('')));
  expect(Object.fromEntries(await waited)).toEqual(each(STORY.join('')));
  // No client sent its request again.
  expect(stories()).toHaveLength(clients.length * 4);
});

test('every stream ends in an error, and not in joined text, when its reply has to restart', async () => {
  const gate = createGate();
  stack.model.script(async (reply) => {
    reply.text(STORY[0]);
    await gate.opened;
    reply.cut();
  });
  const { streamed, endings } = await startStories();
  stack.model.script((reply) =>
    reply.text('Another story, which does not begin with the last words of the first.'),
  );
  gate.open();
  expect(await endings).toEqual(each('error'));
  expect(streamed).toEqual(each(STORY[0]));
});
