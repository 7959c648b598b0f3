import { resolve } from 'node:path';
import { Chat } from '@ai-sdk/react';
import { createSession } from '@turnwire/client';
import { reduce } from '@turnwire/core/protocol';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { TurnwireChatTransport } from '../../packages/client/src/ai-sdk/index.ts';
import { continuationOf, restOf } from '../support/continuation.ts';
import { scrape } from '../support/faults.ts';
import { collect, openAI } from '../support/openai-client.ts';
import { startStack } from '../support/stack.ts';
import { Visitor } from '../support/visitor.ts';

const WHOLE =
  'Der Nachtzug fährt um zehn. 夜行列车十点出发 😀\n\n```py\nif late:\n    wait()\n```\nGute Reise!';
const upTo = (word) => WHOLE.slice(0, WHOLE.indexOf(word));

let stack;
/** The scripts that are left for each prompt. A model with none left obeys. */
const scripts = new Map();

beforeAll(async () => {
  const TURNWIRE_CONFIG = resolve('e2e/support/compat.config.mjs');
  stack = await startStack({ env: { OPS_PORT: 0, MAX_REPLY_CHARS: 1000, TURNWIRE_CONFIG } });
  stack.model.script((reply, request) => (scripts.get(promptOf(request))?.shift() ?? obeys)(reply, request));
}, 60_000);
afterAll(() => stack.stop());

const promptOf = (request) => (continuationOf(request) ?? request).prompt;
const requestsFor = (prompt) => stack.model.requests.filter((request) => promptOf(request) === prompt);
const obeys = (reply, request) => reply.text(...restOf(WHOLE, request));
const stalls = (write) => (reply, request) => {
  write(reply, request);
  return request.closed;
};
const stallsAt = (text) => stalls((reply, request) => reply.text(restOf(text, request)));
const isCutAt = (text) => (reply, request) => [reply.text(restOf(text, request)), reply.cut()];
const beginsCall = (reply) => reply.toolCall('look_up', '{"ord');

function scripted(...steps) {
  const prompt = crypto.randomUUID();
  scripts.set(prompt, steps);
  return prompt;
}

async function start(prompt, fields = {}) {
  const visitor = await Visitor.arrive(stack.gateways[0]);
  const socket = await visitor.socket();
  await visitor.post(prompt, { id: 'p', ...fields });
  return { prompt, visitor, socket, shown: () => socket.messages[1]?.text };
}

/** `reply.finished` holds the whole reply, and would hide a flaw in what came before. */
async function expectUnbroken(wire, expected) {
  expect(await wire.reply('p')).toMatchObject({ status: 'completed', ...expected });
  const [, streamed] = wire.frames.filter(({ type }) => type !== 'reply.finished').reduce(reduce, []);
  expect([streamed.text, wire.ofType('reply.restarted')]).toEqual([expected.text, []]);
}

async function replaceWorker() {
  stack.workers.at(-1).kill('SIGKILL');
  await stack.addWorker();
}

test('through two kills, a reply is one stream on every protocol', async () => {
  const cuts = [upTo('zug'), upTo('wait')];
  const twice = () => scripted(...cuts.map(stallsAt));
  const visitor = await Visitor.arrive(stack.gateways[0]);
  const [socket, events, plain] = await Promise.all([
    visitor.socket(),
    visitor.events(),
    visitor.plainSocket(),
  ]);
  await events.event('snapshot');
  const prompt = twice();
  await visitor.post(prompt, { id: 'p' });

  const stream = openAI(stack.gateways[0], visitor.token).responses.stream({
    model: 'scripted',
    input: twice(),
  });
  const response = collect(stream);

  const session = await createSession({ url: stack.gateways[0].url, name: 'Ada' });
  const transport = new TurnwireChatTransport({ session });
  const chat = new Chat({ id: session.info.conversation_id, transport });
  const parts = () => chat.messages[1]?.parts.flatMap(({ text }) => text ?? []);
  const sending = chat.sendMessage({ text: twice() });

  for (const text of cuts) {
    await expect
      .poll(() => [socket.messages[1]?.text, response.text(), parts()])
      .toEqual([text, text, [text]]);
    await replaceWorker();
  }

  for (const wire of [socket, events]) await expectUnbroken(wire, { text: WHOLE, resumed: 2 });
  expect(await visitor.history()).toEqual(socket.messages);
  await expect.poll(() => plain.frames).toMatchObject([{ msg: WHOLE }]);
  expect(await stream.finalResponse()).toMatchObject({ output_text: WHOLE, output: [{ content: [{}] }] });
  expect(response.text()).toBe(WHOLE);
  await sending;
  expect([chat.status, chat.error, parts()]).toEqual(['ready', undefined, [WHOLE]]);
  transport.close();

  expect(await scrape(stack.workers.at(-1))).toMatchObject({
    'turnwire_resumes_total{how="ask",outcome="continued"}': 3,
  });
  // The request to go on is not stored.
  await socket.ask('Thanks');
  expect(
    requestsFor('Thanks')[0]
      .body.messages.slice(1)
      .map(({ content }) => content),
  ).toEqual([prompt, WHOLE, 'Thanks']);
});

test('a kill keeps what can be gone on from, and takes back what cannot', async () => {
  const step = (reply) => [reply.text('Checking. '), reply.toolCall('look_up', { order: '7' })];
  const thinks = (reply) => reply.reasoning('Hmm.');
  const rethinks = (reply, request) => [reply.reasoning('I was cut off.'), obeys(reply, request)];
  const [laterStep, thought, onlyThought, json, inCall] = await Promise.all([
    start(scripted(step, stallsAt(upTo('列车'))), { agent: 'shop' }),
    start(
      scripted(
        stalls((reply) => [thinks(reply), reply.text('Der')]),
        rethinks,
      ),
    ),
    start(scripted(stalls(thinks))),
    start(
      scripted(stallsAt('{"order":'), (reply) => reply.text('{"order":"7"}')),
      { agent: 'exact' },
    ),
    // Both are in one chunk, and so in one write.
    start(
      scripted(
        stalls((reply) =>
          reply.event({
            choices: [
              { delta: { content: 'Der', tool_calls: [{ index: 0, function: { name: 'look_up' } }] } },
            ],
          }),
        ),
      ),
      { agent: 'shop' },
    ),
  ]);
  await expect
    .poll(() => [laterStep, thought, json, inCall].map(({ shown }) => shown()))
    .toEqual([`Checking. ${upTo('列车')}`, 'Der', '{"order":', 'Der']);
  await onlyThought.socket.event('reply.reasoning');
  await replaceWorker();

  await expectUnbroken(laterStep.socket, {
    text: `Checking. ${WHOLE}`,
    tool_calls: [{ status: 'completed' }],
  });
  await expectUnbroken(thought.socket, { text: WHOLE, reasoning: 'Hmm.', resumed: 1 });
  for (const { socket, prompt } of [onlyThought, json, inCall]) {
    const { status, resumed, reasoning } = await socket.reply('p');
    expect([status, resumed, reasoning]).toEqual(['completed', undefined, undefined]);
    expect([socket.ofType('reply.restarted').length, requestsFor(prompt).map(continuationOf)]).toEqual([
      1,
      [undefined, undefined],
    ]);
  }
  expect(await scrape(stack.workers.at(-1))).toMatchObject({
    'turnwire_resumes_total{how="restart",outcome="restarted"}': 3,
  });
});

test('a stream that is cut inside a character goes on from a fallback, and each request is charged', async () => {
  const half = WHOLE.slice(0, WHOLE.indexOf('😀') + 1);
  const reports = (reply, request) => [
    obeys(reply, request),
    reply.finish('stop', { input: 1000, output: 1000 }),
  ];
  const { socket, visitor } = await start(scripted(isCutAt(half), reports), { model: 'flaky' });
  await expectUnbroken(socket, { text: WHOLE, model: 'capped', resumed: 1 });

  const { usage } = await socket.reply('p');
  for (const tokens of [usage.input_tokens, usage.output_tokens])
    expect(tokens).toSatisfy((n) => n > 1000 && n < 1100);
  expect((await visitor.http('GET', visitor.path)).body.usage.total_tokens).toBe(usage.total_tokens);
});

test('a stream that is cut inside a tool call starts again', async () => {
  const cut = (reply) => [reply.text('Checking.'), beginsCall(reply), reply.cut()];
  const { socket, prompt } = await start(scripted(cut), { agent: 'shop', model: 'flaky' });
  expect((await socket.reply('p')).text).toBe(WHOLE);
  expect(requestsFor(prompt).map(continuationOf)).toEqual([undefined, undefined]);
});

test('a reply that goes on keeps its sources once, and its size limit', async () => {
  const text = Array.from({ length: 400 }, (_, number) => number).join(' ');
  const cites = (reply, ...urls) =>
    reply.event({ choices: [{ delta: { annotations: urls.map((url) => ({ url_citation: { url } })) } }] });
  const urls = ['https://example.com/a', 'https://example.com/b'];
  const first = (reply, request) => [cites(reply, urls[0]), isCutAt(text.slice(0, 600))(reply, request)];
  const second = (reply, request) => [cites(reply, ...urls), reply.text(...restOf(text, request))];
  const { socket } = await start(scripted(first, second));
  await expectUnbroken(socket, {
    status: 'failed',
    error: { code: 'reply_too_long' },
    text: text.slice(0, 1000),
    sources: urls.map((url) => ({ url })),
    resumed: 1,
  });
});

test('a reply whose continuation is refused starts again, and a cancel then charges the new text', async () => {
  const text = 'x'.repeat(40);
  const refuses = (reply) => reply.fail(400);
  const prompt = scripted(isCutAt('One two'), refuses, stallsAt(text));
  const { socket, shown } = await start(prompt, { model: 'flaky' });
  await expect.poll(shown).toBe(text);
  socket.send({ type: 'cancel' });
  expect(await socket.reply('p')).toMatchObject({ text, usage: { output_tokens: 2 + 10 } });
});

test('a reply that has gone on can call a tool', async () => {
  const calls = (reply, request) => [reply.text(restOf('Checking. ', request)), reply.toolCall('look_up')];
  const { socket } = await start(scripted(isCutAt('Check'), calls), { agent: 'shop', model: 'flaky' });
  await expectUnbroken(socket, { text: `Checking. ${WHOLE}`, tool_calls: [{ text_offset: 10 }], resumed: 1 });
});

test.each([
  ['before', stalls((reply) => reply.text('Der')), upTo(' fährt'), undefined],
  ['after', stallsAt(upTo(' zehn')), upTo(' zehn'), 1],
])('a cancel %s the seam keeps the text, and ends the request', async (_, script, text, resumed) => {
  const { socket, prompt, shown } = await start(scripted(isCutAt(upTo(' fährt')), script), {
    model: 'flaky',
  });
  await expect.poll(() => [requestsFor(prompt).length, shown()]).toEqual([2, text]);
  socket.send({ type: 'cancel' });
  const reply = await socket.reply('p');
  expect([reply.status, reply.text, reply.resumed]).toEqual(['cancelled', text, resumed]);
  await requestsFor(prompt)[1].closed;
});
