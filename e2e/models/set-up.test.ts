import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startRedis } from '../support/redis-server.ts';
import { createSandbox } from '../support/sandbox.ts';
import { startScriptedModel } from '../support/scripted-model.ts';
import { Visitor } from '../support/visitor.ts';

let redis;
let model;
beforeAll(async () => {
  [redis, model] = await Promise.all([startRedis(), startScriptedModel()]);
  model.scriptListing();
});
afterAll(() => Promise.all([redis.stop(), model.close()]));

test('start names its model, and a reply that fails for the URL puts doctor’s advice in the log', async () => {
  model.script((reply, { path }) =>
    path === '/v1/models' ? reply.respond(200, { data: [{ id: 'llama' }] }) : reply.respond(404, 'Not found'),
  );
  const { origin } = new URL(model.url);
  const started = await createSandbox().start({
    REDIS_URL: redis.url,
    OPENAI_BASE_URL: origin,
    MODEL: 'llama',
  });
  await expect.poll(() => started.logs).toContain(`The model is llama at ${origin}`);
  const socket = await (await Visitor.arrive(started)).socket();
  expect((await socket.ask('Hello')).error.code).toBe('model_rejected');
  await expect.poll(() => started.logs).toContain(`Set OPENAI_BASE_URL to ${model.url}`);
});

test('doctor tries what the agents need, with a key from a function', async () => {
  model.script((reply, { body, headers }) => {
    if (headers.authorization !== 'Bearer from-the-vault') reply.fail(401);
    else if (body.tools)
      reply.fail(400, { message: '"auto" tool choice requires --enable-auto-tool-choice' });
    else reply.text(body.response_format ? '{"city":"Oslo"}' : 'OK');
  });
  const sandbox = createSandbox();
  writeFileSync(
    join(sandbox.dir, 'turnwire.config.mjs'),
    `export default {
      models: { local: { baseURL: '${model.url}', apiKey: async () => 'from-the-vault' } },
      agents: { shop: { tools: { buy: { execute() {} } } }, forms: { output: { type: 'object' } } },
    }`,
  );
  const { code, output } = await sandbox.run(['doctor'], { REDIS_URL: redis.url });
  expect(output).toMatch(/^ok +Model local/m);
  expect(output).toMatch(/^FAIL +Tool calls of local, for shop: .*\n.*--tool-call-parser/m);
  expect(output).toMatch(/^ok +Structured output of local, for forms/m);
  expect(code).toBe(1);
});
