import { once } from 'node:events';
import { createRequire } from 'node:module';
import { InMemoryEventStore } from '@modelcontextprotocol/sdk/examples/shared/inMemoryEventStore.js';
import { describe, expect, onTestFinished, test } from 'vitest';
import { checkMcpServers } from '../../apps/worker/src/agents/index.ts';
import { configOf, startMcpAgent } from '../support/mcp-agent.ts';
import { startScriptedMcp, textResult, toolsNamed } from '../support/scripted-mcp.ts';
import { createGate } from '../support/scripted-model.ts';

const tools = toolsNamed('pay', 'slow');
const paid = { status: 'completed', result: 'pay done' };
const unknownOutcome = { status: 'failed', result: { error: expect.stringContaining('outcome is unknown') } };
const EVENT_STREAM = { 'content-type': 'text/event-stream' };

/** `slow` runs until `finishSlow`. No time-out ends a call, so one that hangs fails its test. */
async function connect(script) {
  const gate = createGate();
  async function call(name) {
    if (name === 'slow') await gate.opened;
    return textResult(`${name} done`);
  }
  const server = await startScriptedMcp({ tools, call, ...script });
  onTestFinished(server.stop);
  const agent = await startMcpAgent({ s: { url: server.url, timeoutMs: 3_600_000 } });
  await agent.names();
  return { ...server, ...agent, finishSlow: gate.open };
}

describe.each([
  ['event streams', {}],
  ['plain JSON', { transport: { enableJsonResponse: true } }],
  ['only the older SSE transport', { legacySse: true }],
])('a server with %s', (_kind, script) => {
  test('passes doctor', async () => {
    const { url, stop } = await startScriptedMcp({ tools, ...script });
    onTestFinished(stop);
    expect(await checkMcpServers(configOf({ s: { url } }))).toMatchObject([
      { ok: true, detail: 'Offers s__pay, s__slow' },
    ]);
  });

  test('forgets the session: new calls run once in one new session, and one under way still ends', async () => {
    const { run, ran, sessions, finishSlow, warnings } = await connect(script);
    const slow = run('s__slow');
    await expect.poll(() => ran).toEqual(['slow']);
    sessions.clear();
    expect(await Promise.all([run('s__pay'), run('s__pay')])).toEqual([paid, paid]);
    finishSlow();
    expect((await slow).result).toBe('slow done');
    expect([ran, sessions.size, warnings]).toEqual([['slow', 'pay', 'pay'], 1, []]);
  });

  test("may be silent for longer than the HTTP client's own five minutes", async () => {
    const { run, ran, finishSlow } = await connect(script);
    const slow = run('s__slow');
    await expect.poll(() => ran).toEqual(['slow']);
    expect(await run('s__pay')).toEqual(paid);
    // undici keeps a clock of its own, with a handle for tests.
    const requireAsWorker = createRequire(new URL('../../apps/worker/', import.meta.url));
    const clock = requireAsWorker('undici/lib/util/timers.js');
    for (const ms of [1000, 600_000]) clock.tick(ms);
    finishSlow();
    expect((await slow).result).toBe('slow done');
  });
});

test("a server's own error reaches the model", async () => {
  const { run } = await connect({ call: () => Promise.reject(new Error('The till is closed')) });
  expect((await run('s__pay')).result.error).toContain('The till is closed');
});

test('a server that says 400 for a forgotten session gets the call again', async () => {
  const { run, ran, sessions } = await connect({ unknownSessionStatus: 400 });
  sessions.clear();
  expect(await run('s__pay')).toEqual(paid);
  expect(ran).toEqual(['pay']);
});

test('a server that forgets every session gets a call twice at most', async () => {
  const { run, ran } = await connect({ intercept: (response) => response.writeHead(404).end() });
  expect((await run('s__pay')).result.error).toContain('was not run');
  expect(ran).toHaveLength(2);
});

test.each([
  ['is cut', (response) => response.writeHead(200, EVENT_STREAM).write(': hi\n\n', () => response.destroy())],
  ['ends without the answer', (response) => response.writeHead(200, EVENT_STREAM).end(': bye\n\n')],
  ['ends in mid-answer', (response) => response.writeHead(200, EVENT_STREAM).end('data: {"jsonrpc":')],
  [
    'holds no result',
    (response, id) => response.writeHead(200, EVENT_STREAM).end(`data: {"jsonrpc":"2.0","id":${id}}\n\n`),
  ],
  ['never starts', (response) => response.destroy()],
  ['is a 202', (response) => response.writeHead(202).end()],
  ['is a web page', (response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>')],
  ['is a 400 in a live session', (response) => response.writeHead(400).end('Browser session expired')],
  ['is a 502', (response) => response.writeHead(502).end()],
])('a call whose response %s fails at once, alone, and is not sent again', async (_fault, spoil) => {
  const { run, ran, finishSlow } = await connect({
    intercept(response, { id, params }) {
      if (params.name === 'pay') spoil(response, id);
      return params.name === 'pay';
    },
  });
  const slow = run('s__slow');
  expect(await run('s__pay')).toEqual(unknownOutcome);
  finishSlow();
  expect((await slow).status).toBe('completed');
  expect(ran.toSorted()).toEqual(['pay', 'slow']);
});

test('a stream with event ids is resumed, and the tool runs once', async () => {
  const { run, ran } = await connect({
    transport: { eventStore: new InMemoryEventStore(), retryInterval: 50 },
    async call(_name, _args, { closeSSEStream }) {
      // The store orders events by the clock.
      const start = Date.now();
      await expect.poll(Date.now).toBeGreaterThan(start);
      closeSSEStream();
      return textResult('pay done');
    },
  });
  expect(await run('s__pay')).toEqual(paid);
  expect(ran).toEqual(['pay']);
});

test('a session that expires while a stream is resumed does not bring the call again', async () => {
  const { run, ran, sessions } = await connect({
    intercept(response) {
      sessions.clear();
      return response.writeHead(200, EVENT_STREAM).end('id: 1\nretry: 50\ndata: \n\n');
    },
  });
  expect(await run('s__pay')).toEqual(unknownOutcome);
  expect(ran).toEqual(['pay']);
});

test("the end of an older server's stream fails the call under way, and a turn's next call works", async () => {
  const { tools, run, ran, sessions } = await connect({ legacySse: true });
  const pay = (await tools()).get('s__pay');
  const slow = run('s__slow');
  await expect.poll(() => ran).toEqual(['slow']);
  for (const session of sessions.values()) await session.close();
  expect(await slow).toEqual(unknownOutcome);
  expect(await pay.run({}, { signal: new AbortController().signal })).toEqual(paid);
  expect(ran).toEqual(['slow', 'pay']);
});

test('a call that is stopped leaves no request open', async () => {
  let hungUp;
  const { run, ran } = await connect({
    intercept(response) {
      hungUp = once(response, 'close');
      return true;
    },
  });
  const turn = new AbortController();
  const outcome = run('s__pay', {}, turn.signal);
  await expect.poll(() => ran).toEqual(['pay']);
  turn.abort();
  expect(await outcome).toEqual(unknownOutcome);
  await hungUp;
});
