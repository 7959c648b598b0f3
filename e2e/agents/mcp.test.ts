import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { checkMcpServers } from '../../apps/worker/src/agents/index.ts';
import { configOf, startMcpAgent } from '../support/mcp-agent.ts';
import { freePort } from '../support/redis-server.ts';
import { everythingOverStdio, startEverythingOverHttp } from './support/everything-server.ts';

async function startHttp() {
  const server = await startEverythingOverHttp('a-secret-key');
  onTestFinished(server.stop);
  return server;
}

test('a stdio server supplies tools, sees only its own environment, and is started again when it dies', async () => {
  process.env.WORKER_SECRET = 'not for servers';
  const showPid = ['--import', 'data:text/javascript,process.env.PID=process.pid'];
  const { run, names } = await startMcpAgent({
    all: { ...everythingOverStdio, args: [...showPid, ...everythingOverStdio.args], env: { GIVEN: 'yes' } },
  });
  expect(await run('all__get-sum', { a: 2, b: 3 })).toEqual({
    status: 'completed',
    result: expect.stringContaining('5'),
  });
  expect((await run('all__get-sum', { a: 2 })).result.error).toContain("required property 'b'");
  expect((await run('all__get-structured-content', { location: 'Chicago' })).result).toHaveProperty(
    'temperature',
  );
  expect((await run('all__get-tiny-image')).result).toContain('[image/png is not shown]');
  expect(await names()).not.toContain('all__simulate-research-query');
  const env = JSON.parse((await run('all__get-env')).result);
  expect([env.GIVEN, env.WORKER_SECRET]).toEqual(['yes', undefined]);

  const inFlight = run('all__trigger-long-running-operation', { duration: 60, steps: 1 });
  await run('all__echo', { message: 'behind the long call' });
  process.kill(Number(env.PID), 'SIGKILL');
  expect((await inFlight).result.error).toContain('outcome is unknown');
  await expect.poll(names).toEqual([]);
  await expect.poll(names, { timeout: 25_000 }).toContain('all__echo');
  expect((await run('all__echo', { message: 'back' })).result).toBe('Echo: back');
}, 60_000);

test('filter, approval and idempotence are per tool, and names do not clash', async () => {
  const { entry } = await startHttp();
  const { tools, run, parksTurns } = await startMcpAgent(
    {
      a: { ...entry, tools: ['echo', 'get-sum'], needsApproval: ['echo'], idempotent: ['get-sum'] },
      b: { ...entry, tools: ['echo', 'get-sum'] },
    },
    { 'b__get-sum': { execute: () => 'own' } },
  );
  expect([...(await tools())].map(([name, tool]) => [name, tool.asksApproval, tool.idempotent])).toEqual([
    ['a__echo', true, false],
    ['a__get-sum', false, true],
    ['b__echo', false, false],
    ['b__get-sum', false, false],
  ]);
  expect(parksTurns).toBe(true);
  expect((await run('b__get-sum')).result).toBe('own');
});

test('a tool that a server adds is picked up, under a name that providers accept', async () => {
  const { entry, sessions } = await startHttp();
  const { names, run } = await startMcpAgent({ web: entry });
  const before = await names();
  const [{ server }] = sessions.values();
  server.registerTool('files.read', {}, ({ _meta }) => ({
    isError: true,
    content: [{ type: 'text', text: `Failed ${_meta['turnwire/idempotencyKey']}` }],
  }));
  // The server drops a notice that comes before the client has opened its stream for them.
  const notified = () => server.server.sendToolListChanged().then(names);
  await expect.poll(notified).toHaveLength(before.length + 1);
  const added = (await names()).at(-1);
  expect(added).toMatch(/^web__files_read_[\da-f]{8}$/);
  expect(await run(added)).toEqual({ status: 'failed', result: { error: 'Failed key-1' } });
});

test('an HTTP server may be down at start, die in a call, and return', async () => {
  const server = await startHttp();
  await server.stop();
  const { names, run, warnings } = await startMcpAgent({ web: server.entry });
  expect(await names()).toEqual([]);
  expect(warnings.join()).toContain('ECONNREFUSED');

  await server.restart();
  await expect.poll(names).toContain('web__echo');
  const inFlight = run('web__trigger-long-running-operation', { duration: 20, steps: 1 });
  await run('web__echo', { message: 'behind the long call' });
  await server.stop();
  expect((await inFlight).result.error).toContain('outcome is unknown');
  await expect.poll(names).toEqual([]);

  await server.restart();
  await expect.poll(names).toContain('web__echo');
  expect((await run('web__echo', { message: 'back' })).result).toBe('Echo: back');
});

test('servers that hang or cannot start hold up neither the other tools nor the shutdown', async () => {
  const silent = createServer(() => {});
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void silent.close());
  const { names, close } = await startMcpAgent(
    {
      silent: { url: `http://127.0.0.1:${silent.address().port}`, startupMs: 50 },
      mute: { command: process.execPath, args: ['-e', 'process.stdin.resume()'], startupMs: 50 },
      missing: { command: '/no/such/program' },
    },
    { own: { execute() {} } },
  );
  expect(await names()).toEqual(['own']);
  await close();
});

test('an HTTP server is reached through the proxy of the environment', async () => {
  const { entry } = await startHttp();
  vi.stubEnv('http_proxy', entry.url).stubEnv('no_proxy', '');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { names } = await startMcpAgent({
    web: { ...entry, url: `http://127.0.0.1:${await freePort()}/mcp` },
  });
  expect(await names()).toContain('web__echo');
});

test('doctor says what is wrong with each server, without its key', async () => {
  const { entry } = await startHttp();
  const checks = await checkMcpServers(
    configOf({
      good: { ...entry, tools: ['echo'] },
      typo: { ...entry, needsApproval: ['ecko'] },
      locked: { ...entry, headers: { authorization: 'Bearer a-wrong-key' } },
      crash: { command: process.execPath, args: ['-e', 'console.error("Set API_TOKEN"); process.exit(1)'] },
    }),
  );
  expect(checks).toMatchObject([
    { name: 'MCP server good', ok: true, detail: 'Offers good__echo' },
    { ok: false, detail: expect.stringContaining('ecko'), fix: expect.stringContaining('echo') },
    { ok: false, detail: expect.stringMatching(/401.*\[redacted]/) },
    {
      ok: false,
      detail: expect.stringContaining('Set API_TOKEN'),
      fix: expect.stringContaining('mcpServers.crash'),
    },
  ]);
});
