import { pipeline, Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { calls, enter, says, startAgentStack } from '../support/agents.ts';
import { startScriptedMcp, toolsNamed } from '../support/scripted-mcp.ts';

const OVER_THE_LIMIT = {
  error: expect.stringMatching(/limit of 10 MiB or 200000 JSON values.*do not just repeat/),
};

function* endless(start) {
  yield start;
  for (;;) yield 'x'.repeat(65_536);
}

/** The content type and the bytes of each tool's answer. */
const FLOODS = {
  endless_json: () => ['application/json', endless('{"result":"')],
  endless_event: () => ['text/event-stream', endless('data: {"result":"')],
  many_lines: () => ['text/event-stream', ['data: 1\n'.repeat(300_000)]],
  deep: (id) => {
    const result = `{"structuredContent":{"a":${'['.repeat(50_000)}${']'.repeat(50_000)}}}`;
    return ['application/json', [`{"jsonrpc":"2.0","id":${id},"result":${result}}`]];
  },
};

let mcp;
let stack;
beforeAll(async () => {
  mcp = await startScriptedMcp({
    tools: toolsNamed('fine', ...Object.keys(FLOODS)),
    intercept(response, { id, params }) {
      const [type, bytes] = FLOODS[params.name]?.(id) ?? [];
      return (
        type && pipeline(Readable.from(bytes), response.writeHead(200, { 'content-type': type }), () => {})
      );
    },
  });
  stack = await startAgentStack({
    TURNWIRE_CONFIG: fileURLToPath(new URL('./support/bounds-config.mjs', import.meta.url)),
    TEST_MCP_URL: mcp.url,
    NODE_OPTIONS: '--max-old-space-size=256',
  });
});
afterEach(() => expect(stack.workers[0].logs).not.toContain('out of memory'));
afterAll(() => Promise.all([stack?.stop(), mcp?.stop()]));

/** The results of one step's calls. Each gets arguments of its own, or repeats would count as one call. */
async function resultsOf(agent, names, args = {}) {
  stack.model.script(calls(...names.map((name, nth) => [name, { nth, ...args }])), says('Done'));
  const reply = await (await enter(stack)).socket.ask('Go', { agent });
  expect(reply).toMatchObject({ status: 'completed', text: 'Done' });
  return reply.tool_calls.map(({ result }) => result);
}

test("a tool's result is cut without being written out whole", async () => {
  const [rows, bytes, deep] = await resultsOf('default', ['rows', 'bytes', 'deep']);
  expect(rows).toMatch(/^\[{"text":"x{400}"},.*\[cut; the whole has more than 20000 characters]$/);
  expect(bytes).toMatch(/^{"type":"Buffer","data":\[0,0,.*\[cut;/);
  expect(deep).toContain('deeper than 100 levels');
});

test("a guard's refusal is cut", async () => {
  const reply = await (await enter(stack)).socket.ask('Go', { agent: 'guarded' });
  expect([reply.finish_reason, reply.text.length]).toEqual(['guard', 20_000]);
});

test('a slow pattern fails its own call alone', async () => {
  expect(await resultsOf('default', ['match'], { word: `${'a'.repeat(60)}!` })).toEqual([
    { error: expect.stringContaining('takes more than 250 ms') },
  ]);
  expect(await resultsOf('default', ['match'], { word: 'aaa' })).toEqual(['matched']);
});

test("an HTTP server's endless answers fail their own calls alone", async () => {
  const floods = ['s__many_lines', ...Array(5).fill(['s__endless_json', 's__endless_event']).flat()];
  const [deep, fine, ...flooded] = await resultsOf('connected', ['s__deep', 's__fine', ...floods]);
  expect([deep, fine]).toEqual([expect.stringContaining('deeper than 100 levels'), 'fine done']);
  expect(flooded).toEqual(floods.map(() => OVER_THE_LIMIT));
  expect(mcp.ran).toHaveLength(floods.length + 2);
});

test("a stdio server's answer is cut below the limit, and above it fails only its own call", async () => {
  const [pid] = await resultsOf('piped', ['s__pid']);
  expect(await resultsOf('piped', ['s__large', 's__huge', 's__crowded', 's__pid'])).toEqual([
    expect.stringContaining('[cut; the whole has 9000000 characters]'),
    OVER_THE_LIMIT,
    OVER_THE_LIMIT,
    pid,
  ]);
});

test('a stdio server whose line has no end fails the call, and is started again', async () => {
  const [pid] = await resultsOf('piped', ['s__pid']);
  expect(await resultsOf('piped', ['s__endless'])).toEqual([OVER_THE_LIMIT]);
  const listings = () => stack.workers[0].logs.match(/^(?=.*piped).*listed its tools/gm);
  await expect.poll(listings, { timeout: 20_000 }).toHaveLength(2);
  const [nextPid] = await resultsOf('piped', ['s__pid']);
  expect(nextPid).toMatch(/^\d+$/);
  expect(nextPid).not.toBe(pid);
}, 60_000);
