import { countTokens } from 'gpt-tokenizer/encoding/o200k_base';
import { Redis } from 'ioredis';
import { afterEach, describe, expect, test } from 'vitest';
import { monitorOf } from '../support/redis-monitor.ts';
import { createGate } from '../support/scripted-model.ts';
import { ARCHIVE_ALWAYS, startStack } from '../support/stack.ts';
import { Visitor } from '../support/visitor.ts';

let stack;
afterEach(() => stack.stop());

async function open(env) {
  stack = await startStack({ env });
  const ada = await Visitor.arrive(stack.gateways[0]);
  return { ada, socket: await ada.socket() };
}

const requestsTo = (model) => stack.model.requests.filter(({ body }) => body.model === model);
const lastSent = () => requestsTo('scripted').at(-1).body.messages;
const contents = (messages) => messages.map(({ content }) => content);
const tokensIn = (messages) => countTokens(contents(messages).join(''), { disallowedSpecial: new Set() });

/** Answers by the model that a request names. */
function scriptModels(scripts) {
  stack.model.script((reply, request) =>
    (scripts[request.body.model] ?? (() => reply.text('Noted.')))(reply, request),
  );
}

describe('the history window', () => {
  test('holds whole turns within the budget, and its start moves in steps', async () => {
    const { socket } = await open({ HISTORY_MAX_TOKENS: 400, SYSTEM_PROMPT: 'Be brief.' });
    for (let turn = 1; turn <= 60; turn++) await socket.ask(`this is prompt number ${turn}`);

    const windows = requestsTo('scripted').map(({ body }) => body.messages.slice(1, -1));
    for (const window of windows) {
      expect(tokensIn(window)).toBeLessThanOrEqual(400);
      expect(window.map(({ role }) => role)).toEqual(
        window.map((_, index) => (index % 2 ? 'assistant' : 'user')),
      );
    }
    expect(lastSent()[0]).toEqual({ role: 'system', content: 'Be brief.' });
    expect(lastSent().at(-2).content).toBe('Echo: this is prompt number 59');
    const starts = new Set(windows.slice(20).map(([first]) => first.content));
    expect(starts.size).toBeGreaterThan(2);
    expect(starts.size).toBeLessThanOrEqual(10);
  });

  test('lets a prompt over the budget go whole, and then shortens it', async () => {
    const { socket } = await open({ HISTORY_MAX_TOKENS: 100 });
    const long = `<|endoftext|>${'x'.repeat(50_000)}`;
    await socket.ask(long);
    expect(contents(lastSent())).toEqual([long]);
    await socket.ask('two');
    await socket.ask('three');
    expect(lastSent()[0].content).toMatch(/^<\|endoftext.*cut for length.*x$/s);
    expect(contents(lastSent().slice(2))).toEqual(['two', 'Echo: two', 'three']);
    expect(tokensIn(lastSent().slice(0, -1))).toBeLessThanOrEqual(100);
  });

  test('keeps what came before long pastes, and their replies', async () => {
    const { socket } = await open({});
    const lines = Array.from(
      { length: 750 },
      (_, line) => `${line}: the pump ran at ${line * 7} rpm for an hour`,
    );
    const paste = `Explain this log:\n${lines.join('\n')}\nWhat went wrong?`;
    const explanation = 'The pump sped up. '.repeat(100);
    stack.model.script((reply, { prompt }) => reply.text(prompt === paste ? explanation : 'Noted.'));
    await socket.ask('My code word is heron.');

    for (const prompt of [paste, 'Say that more briefly', 'Thanks', paste, 'And now?']) {
      await socket.ask(prompt);
      const history = lastSent().slice(0, -1);
      expect(history[0].content).toBe('My code word is heron.');
      expect(tokensIn(history)).toBeLessThanOrEqual(8000);
      if (history.length === 2) continue;
      expect(history[2].content).toMatch(/^Explain this log:.*cut for length.*What went wrong\?$/s);
      expect(history[3].content).toBe(explanation);
    }
  });

  test('slides turn by turn under HISTORY_MAX_MESSAGES, past turns with no answer', async () => {
    const { socket } = await open({ HISTORY_MAX_MESSAGES: 5 });
    for (const text of ['a', 'b', 'c']) await socket.ask(text);
    stack.model.script((reply) => reply.fail(400, { error: { message: 'no' } }));
    expect((await socket.ask('d')).status).toBe('failed');
    stack.model.script();
    await socket.ask('e');
    expect(contents(lastSent())).toEqual(['b', 'Echo: b', 'c', 'Echo: c', 'e']);
  });

  test('costs Redis no more at turn 2,000 than at turn 20', async ({ skip }) => {
    skip(ARCHIVE_ALWAYS, 'copies would be counted too');
    const { ada, socket } = await open({ HISTORY_MAX_TOKENS: 150, LOG_LEVEL: 'warn' });
    const redis = new Redis(stack.redis.url);

    async function askAll(count) {
      for (let done = 0; done < count; done += 20) {
        await Promise.all(Array.from({ length: Math.min(20, count - done) }, () => socket.ask('again')));
        socket.frames.length = 0;
      }
    }

    /** The commands, and the fields that they name, on this conversation's history and log. */
    async function workOfTwelveTurns() {
      const monitor = await monitorOf(redis);
      const commands = [];
      monitor.on('monitor', (_time, args) => commands.push(args));
      for (let turn = 0; turn < 12; turn++) await socket.ask('again');
      await redis.echo('done');
      await expect.poll(() => commands.some(([, text]) => text === 'done')).toBe(true);
      monitor.disconnect();
      const onHistory = commands.filter(([, key]) => key?.endsWith(`${ada.conversationId}:turns`));
      const ranges = commands.filter(([name]) => /^(hgetall|hscan|hkeys|hvals|xrange)$/i.test(name));
      return { commands: onHistory.length, fields: onHistory.flat().length, ranges: ranges.length };
    }

    await askAll(20);
    const early = await workOfTwelveTurns();
    await askAll(1968);
    const late = await workOfTwelveTurns();
    redis.disconnect();
    expect(early.commands).toBeGreaterThan(0);
    expect(late).toEqual(early);
  }, 120_000);
});

describe('the summary', () => {
  /** Stands in for a model that keeps what matters: any code word in what it is given. */
  const keepFacts = (reply, { prompt }) =>
    reply.text(`Facts: ${[...new Set(prompt.match(/code word is \w+/g))]}`);

  test('carries a fact from turn 1 to turn 200 within the budget, and history stays whole', async () => {
    const { ada, socket } = await open({ HISTORY_MAX_TOKENS: 300, SUMMARY_MODEL: 'summarizer' });
    scriptModels({ summarizer: keepFacts });
    await socket.ask('My code word is heron.');
    for (let turn = 2; turn < 200; turn++) await socket.ask(`small talk ${turn}`);
    await expect.poll(() => requestsTo('summarizer').length).toBeGreaterThan(1);
    await socket.ask('What was it?');

    const [system, ...turns] = lastSent();
    expect(system).toEqual({ role: 'system', content: expect.stringContaining('code word is heron') });
    expect(contents(turns).join()).not.toContain('heron');
    expect(tokensIn(lastSent().slice(0, -1))).toBeLessThanOrEqual(300);
    expect(await ada.history()).toHaveLength(400);
  }, 60_000);

  test('is cut to its share where the model runs on', async () => {
    const { socket } = await open({
      HISTORY_MAX_TOKENS: 200,
      HISTORY_MAX_MESSAGES: 2,
      SUMMARY_MODEL: 'summarizer',
    });
    scriptModels({ summarizer: (reply) => reply.text('and so on '.repeat(500)) });
    await expect.poll(async () => (await socket.ask('more')) && lastSent()[0].role).toBe('system');
    expect(tokensIn(lastSent().slice(0, 1))).toBeLessThanOrEqual(60);
  });

  test('holds up no reply, and one that is late for a cleared chat is thrown away', async () => {
    const { ada, socket } = await open({ HISTORY_MAX_MESSAGES: 2, SUMMARY_MODEL: 'summarizer' });
    const gate = createGate();
    scriptModels({ summarizer: (reply, request) => gate.opened.then(() => keepFacts(reply, request)) });
    for (const text of ['My code word is heron.', 'two', 'three']) await socket.ask(text);
    await expect.poll(() => requestsTo('summarizer').length).toBe(1);
    expect((await socket.ask('four')).status).toBe('completed');

    await ada.http('DELETE', `${ada.path}/messages`);
    gate.open();
    await socket.ask('My code word is otter.');
    await expect.poll(async () => (await socket.ask('more')) && lastSent()[0].content).toContain('Facts');
    expect(lastSent()[0].content).toMatch(/Facts: code word is otter$/);

    await ada.http('DELETE', `${ada.path}/messages`);
    await socket.ask('fresh');
    expect(contents(lastSent())).toEqual(['fresh']);
  });
});

describe('the title', () => {
  test('is cut from the first prompt, with no model call beside the reply', async () => {
    const { ada, socket } = await open({});
    await socket.ask(`  Plan a\ntrip ${'to somewhere warm '.repeat(10)}`);
    await socket.ask('Something else');
    expect((await ada.http('GET', ada.path)).body.title).toBe(
      'Plan a trip to somewhere warm to somewhere warm to…',
    );
    expect(stack.model.requests).toHaveLength(2);
  });

  test('is written by TITLE_MODEL, shown to open sockets, and counted in the usage', async () => {
    const { ada, socket } = await open({ TITLE_MODEL: 'titler' });
    scriptModels({ titler: (reply) => reply.text('"A Warm Trip."\nHope that helps!') });
    const { usage } = await socket.ask('Plan a trip');
    expect((await socket.event('conversation.updated', 2)).title).toBe('A Warm Trip');

    const conversation = (await ada.http('GET', ada.path)).body;
    expect(conversation.title).toBe('A Warm Trip');
    expect(conversation.usage.total_tokens).toBeGreaterThan(usage.total_tokens);
    expect((await ada.http('GET', '/v1/usage')).body).toEqual({
      usage: conversation.usage,
      tokens_today: conversation.usage.total_tokens,
    });
  });

  test("is the user's own, even where the model's comes later", async () => {
    const { ada, socket } = await open({ TITLE_MODEL: 'titler' });
    const gate = createGate();
    scriptModels({ titler: (reply) => gate.opened.then(() => reply.text('Theirs')) });
    await socket.ask('Plan a trip');
    await expect.poll(() => requestsTo('titler').length).toBe(1);
    await ada.http('PATCH', ada.path, { title: 'Mine' });
    gate.open();

    // A drain waits for the job under way.
    stack.workers[0].kill('SIGTERM');
    await stack.workers[0].exited;
    expect((await ada.http('GET', ada.path)).body.title).toBe('Mine');
    expect(socket.ofType('conversation.updated').map(({ title }) => title)).toEqual(['Plan a trip', 'Mine']);
  });
});
