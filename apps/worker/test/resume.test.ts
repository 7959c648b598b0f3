import { describe, expect, test } from 'vitest';
import { continuationOf, restOf } from '../../../e2e/support/continuation.ts';
import { echo } from '../../../e2e/support/scripted-model.ts';
import { PrefillProbe } from '../src/models/resume/prefill-probe.ts';
import { isKnownToGoOn } from '../src/models/resume/ways.ts';
import { setUp, turns, user, useServer } from './support/models.ts';

const server = useServer();

const WHOLE = 'The night train leaves Oslo at ten, climbs over the mountains, and reaches Bergen by seven.';
const KEPT = WHOLE.slice(0, WHOLE.indexOf('tains'));
const words = (text) => text.split(/(?= )/);
const tools = [{ name: 'look_up', parameters: {} }];

const single = (config = {}, settings = {}) => setUp({ main: { baseURL: server.url, ...config } }, settings);
const obeys = (reply, request) => reply.text(...words(restOf(WHOLE, request)));
const refuses = (status, message) => (reply) => reply.fail(status, { message });
const sent = () => server.requests.map((request) => continuationOf(request)?.how ?? 'anew');
const listAs = (owned_by) =>
  server.scriptListing((reply) => reply.respond(200, { data: [{ id: 'main', owned_by }] }));

/** Answers a request to go on with `script`, and any other with the whole reply. */
function whenContinuing(script) {
  server.script((reply, request) => (continuationOf(request) ? script : obeys)(reply, request));
}

describe.each(['chat', 'responses'])('asked over %s, a model', (api) => {
  const after = (preamble) => (reply, request) => reply.text(...words(preamble + restOf(WHOLE, request)));

  test.each([
    ['obeys', obeys],
    ['echoes everything', (reply) => reply.text(...words(WHOLE))],
    ['apologises first', after('Sorry about that! Here is the rest:\n\n')],
    ['apologises, and echoes everything', (reply) => reply.text('Sorry. ', ...words(WHOLE))],
    ['thinks first', (reply, request) => [reply.reasoning('I was cut off.'), obeys(reply, request)]],
  ])('that %s goes on', async (_, script) => {
    whenContinuing(script);
    const reply = await single({ api }).goOn(KEPT);
    expect(reply).toMatchObject({ text: WHOLE, reasoning: '', restarts: [], tries: ['ask continued'] });
  });

  test.each([
    ['starts over in other words', (reply) => reply.text('A train goes to Bergen.'), 'mismatched'],
    [
      'starts over without end',
      (reply, { closed }) => [reply.text('More. '.repeat(50)), closed][1],
      'mismatched',
    ],
    ['skips the last words', (reply) => reply.text(WHOLE.slice(KEPT.length)), 'mismatched'],
    ['quotes them in its own sentence', after('You want me to begin with "'), 'mismatched'],
    ['opens a code block', after('```text\n'), 'mismatched'],
    ['parrots the request', echo, 'mismatched'],
    ['calls a tool at once', (reply) => reply.toolCall('look_up'), 'mismatched'],
    ['answers nothing', () => {}, 'mismatched'],
    ['refuses with 400', refuses(400, 'No.'), 'refused'],
    ['finds it too long', refuses(400, 'maximum context length is 64 tokens'), 'refused'],
    ['filters it', refuses(403, 'The input was flagged'), 'refused'],
  ])('that %s starts again', async (_, script, outcome) => {
    whenContinuing(script);
    const reply = await single({ api, attempts: 1 }).goOn(KEPT, { tools });
    expect(reply).toMatchObject({ text: WHOLE, calls: [], restarts: ['main'], tries: [`ask ${outcome}`] });
    expect(sent()).toEqual(['ask', 'anew']);
  });

  test('that has only the last words to say has finished', async () => {
    whenContinuing(obeys);
    expect(await single({ api }).goOn(WHOLE)).toMatchObject({
      text: WHOLE,
      finishReason: 'stop',
      restarts: [],
    });
  });
});

test.each([
  ['ha ha', ' ha ha ha ha'],
  [' ha'.repeat(30).trim(), ' ha'.repeat(40)],
  ['if (fish.isHungry) feed(fish, tank', ', 1);\nif (fish.isHungry) feed(fish, tank, 2);'],
])('a model that goes straight on from "%s", and meets those words again, loses none', async (kept, rest) => {
  server.script(
    (reply) => reply.text(...rest),
    (reply) => reply.text(kept + rest),
  );
  expect(await single().goOn(kept)).toMatchObject({ text: kept + rest, tries: ['ask mismatched'] });
});

test.each([
  ['I am fine.', 'I am fine.', []],
  ['I', 'I', []],
  ['I’m sorry. I am fine.', WHOLE, ['main']],
])('after the lone word "I", the answer "%s" gives a right reply', async (answer, text, restarts) => {
  whenContinuing((reply) => reply.text(...answer));
  expect(await single().goOn('I')).toMatchObject({ text, restarts });
});

test('an outage that quotes the kept text is logged without it', async () => {
  server.script(refuses(503, `No route for ${KEPT}`), obeys);
  const { goOn, logged } = single();
  await goOn(KEPT);
  expect(logged).toMatchObject([{ cause: 'No route for [redacted]' }]);
});

test('a model is counted on where it takes a prefill, is set to be asked, or went on the last time', async () => {
  const isKnown = ({ models }) =>
    isKnownToGoOn(models.require('main', ''), { history: [], messages: [user('Hi')] }, KEPT);
  const [auto, ...others] = ['auto', 'prefill', 'ask', 'restart'].map((resume) => single({ resume }));
  expect(await Promise.all([auto, ...others].map(isKnown))).toEqual([false, true, true, false]);
  for (const script of [obeys, refuses(400)]) {
    whenContinuing(script);
    await auto.goOn(KEPT);
    expect(await isKnown(auto)).toBe(script === obeys);
  }
});

describe('a prefill', () => {
  const prefilled = (config = {}) => single({ resume: 'prefill', ...config });

  test.each([
    ['goes on', obeys, KEPT],
    ['is sent back first', (reply) => reply.text(...WHOLE), KEPT],
    ['lacks nothing', () => {}, WHOLE],
    ['ends in a blank', obeys, 'The night '],
  ])('that %s needs one request', async (_, script, kept) => {
    whenContinuing(script);
    expect(await prefilled().goOn(kept)).toMatchObject({ text: WHOLE, restarts: [], finishReason: 'stop' });
    expect(server.requests.map(({ body }) => body.messages.at(-1))).toEqual([
      { role: 'assistant', content: kept.trimEnd() },
    ]);
  });

  test.each([
    ['is refused', refuses(400, 'The conversation must end with a user message.'), 'refused'],
    ['breaks the template', refuses(500, 'Jinja exception'), 'refused'],
    ['is thought about anew', (reply) => reply.reasoning('Hmm'), 'mismatched'],
    ['is written anew', (reply) => reply.text('The night train leaves Oslo late.'), 'mismatched'],
  ])('that %s gives way to asking', async (_, script, outcome) => {
    server.script(script, obeys);
    const reply = await prefilled({ attempts: 1 }).goOn(KEPT);
    expect(reply).toMatchObject({
      text: WHOLE,
      reasoning: '',
      tries: [`prefill ${outcome}`, 'ask continued'],
    });
  });

  test('is not used where a stop sequence may span the seam', async () => {
    whenContinuing(obeys);
    await prefilled({ stop: ['mounted'] }).goOn(KEPT);
    expect(sent()).toEqual(['ask']);
  });

  test.each([
    ['vllm', 'auto', { continue_final_message: true, add_generation_prompt: false }, {}],
    ['mistralai', 'prefill', {}, { prefix: true }],
    ['moonshot', 'prefill', {}, { partial: true }],
  ])('is written for %s under %s', async (owner, resume, fields, marks) => {
    listAs(owner);
    whenContinuing(obeys);
    const { goOn, ask } = single({ resume });
    await goOn(KEPT);
    await ask();
    const [continued, plain] = server.requests.map(({ body }) => body);
    const messages = [...plain.messages, { role: 'assistant', content: KEPT, ...marks }];
    expect(continued).toEqual({ ...plain, ...fields, messages });
  });

  test.each([
    ['https://api.mistral.ai/v1', 'mistral-small-latest', [], { prefix: true }],
    ['https://api.mistral.ai/v1', 'mistral-small-latest', tools, undefined],
    ['https://api.deepseek.com/beta', 'deepseek-chat', [], { prefix: true }],
    ['https://api.deepseek.com/v1', 'deepseek-chat', [], undefined],
    ['https://api.moonshot.ai/v1', 'kimi-k2', [], { partial: true }],
    ['https://dashscope-intl.aliyuncs.com/compatible-mode/v1', 'qwen-plus', [], { partial: true }],
    ['https://dashscope-intl.aliyuncs.com/compatible-mode/v1', 'glm-4', [], undefined],
    ['https://api.openai.com/v1', 'gpt-5', [], undefined],
  ])('is known by the address %s for %s, with the tools %j', async (baseURL, model, tools, fields) => {
    const probe = new PrefillProbe({ spec: { api: 'chat', baseURL, model }, listModels: async () => [] });
    expect((await probe.formFor({ tools }))?.messageFields).toEqual(fields);
  });

  test.each([
    ['leaves it open', `<assistant>${KEPT}`, 'prefill'],
    ['closes it', `<assistant>${KEPT}<end><assistant>`, 'ask'],
    ['puts it into a thought', `<assistant><think>\n${KEPT}`, 'ask'],
    ['refuses it', undefined, 'ask'],
  ])('goes by a llama.cpp whose template %s', async (_, prompt, how) => {
    listAs('llamacpp');
    server.script((reply) => reply.respond(prompt ? 200 : 400, { prompt }), obeys);
    expect(await single().goOn(KEPT)).toMatchObject({ text: WHOLE, tries: [`${how} continued`] });
    expect(server.requests[0].path).toBe('/apply-template');
  });

  test.each([
    ['completions', (text) => ({ choices: [{ text, finish_reason: 'stop' }] })],
    ['text-generation', (text) => ({ token: { text }, generated_text: text })],
  ])('is appended for a base model over %s', async (api, event) => {
    server.script((reply) => [reply.event(event(' train\nHuman: And?')), reply.end()]);
    expect((await single({ api }).goOn('The night')).text).toBe('The night train');
    expect(server.requests[0].prompt).toBe('Human: Hello\nBot: The night');
  });
});

test('the model’s field wins over MODEL_RESUME', async () => {
  listAs('vllm');
  whenContinuing(obeys);
  for (const resume of [undefined, 'ask', 'auto'])
    await single({ resume }, { MODEL_RESUME: 'restart' }).goOn(KEPT);
  expect(sent()).toEqual(['anew', 'ask', 'prefill']);
});

test('a stream goes on after each cut, also one inside the last words, and from a fallback', async () => {
  const cutAfter = (length) => (reply, request) => [
    reply.text(restOf(WHOLE, request).slice(0, length)),
    reply.cut(),
  ];
  server.script(cutAfter(14), cutAfter(5), cutAfter(30), obeys);
  const model = { baseURL: server.url };
  const reply = await setUp({ main: { ...model, attempts: 1, fallback: ['spare'] }, spare: model }).goOn('');
  expect(reply).toMatchObject({ text: WHOLE, restarts: [], tries: ['ask continued', 'ask continued'] });
  expect(server.requests[1].body.model).toBe('spare');
});

test('an outage keeps the text, and only a second 500 is taken for a refusal', async () => {
  server.script(refuses(503), refuses(500), obeys);
  expect(await single().goOn(KEPT)).toMatchObject({ text: WHOLE, restarts: [] });
  whenContinuing(refuses(500));
  expect(await single().goOn(KEPT)).toMatchObject({ text: WHOLE, restarts: ['main'] });
});

test('a refusal that the plain request gets too is mended as ever, and the reply still goes on', async () => {
  const tooLong = refuses(400, 'maximum context length is 64 tokens');
  server.script((reply, request) =>
    (request.body.messages[0].content === 'question 1' ? tooLong : obeys)(reply, request),
  );
  expect(await single().goOn(KEPT, { history: turns(4, 100) })).toMatchObject({ text: WHOLE, restarts: [] });
  expect(sent()).toEqual(['ask', 'anew', 'ask']);
});

test('refused continuations rest no model, and teach no dialect', async () => {
  const { goOn, ask, models } = single();
  whenContinuing(refuses(400, 'Extra inputs are not permitted'));
  for (let round = 0; round < 4; round++) expect((await goOn(KEPT)).text).toBe(WHOLE);
  server.script(refuses(400, 'Extra inputs are not permitted'), obeys);
  await goOn(KEPT);
  await ask();
  expect(models.require('main', '').health.resting).toBe(false);
  expect(server.requests.at(-1).body.stream_options).toEqual({ include_usage: true });
});

test('the output cap counts the kept text, and an echo that uses it up loses no words', async () => {
  whenContinuing(obeys);
  await single({ maxOutputTokens: 100, resume: 'prefill' }).goOn(' one'.repeat(30));
  await single({ maxOutputTokens: 100 }).goOn(KEPT, { params: { maxOutputTokens: 50 } });
  expect(server.requests.map(({ body }) => body.max_tokens)).toEqual([70, 48]);

  whenContinuing((reply) => [reply.text(KEPT, 'tains,'), reply.finish('length')]);
  const reply = await single({ maxOutputTokens: 30, resume: 'prefill' }).goOn(KEPT);
  expect(reply).toMatchObject({ text: WHOLE, finishReason: 'stop', restarts: ['main'] });
});

test('the demo model goes on from its own text, and from no other', async () => {
  const { goOn } = setUp({}, { MODEL: 'demo' });
  const request = { messages: [user('Hi')], params: { maxOutputTokens: 30 } };
  const [own, other] = await Promise.all([goOn('I am Turnw', request), goOn('Hello', request)]);
  expect([own.restarts, other.restarts]).toEqual([[], ['demo']]);
  for (const { text } of [own, other]) expect(text).toMatch(/^I am Turnwire’s demo stand-in/);
});
