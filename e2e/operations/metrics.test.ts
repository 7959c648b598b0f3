import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { scrape, script, startFaultStack, startReplies } from '../support/faults.ts';
import { Visitor } from '../support/visitor.ts';

test('the metrics follow prompts from the backlog to their end, and the manual lists each', async () => {
  const stack = await startFaultStack({ workers: 0 });
  const [gateway] = stack.gateways;
  const [ada, bob] = await Promise.all([Visitor.arrive(gateway), Visitor.arrive(gateway)]);
  const [socket, events] = await Promise.all([ada.socket(), bob.events()]);
  await Promise.all([ada.post('one two'), bob.post('three'), ada.post('')]);

  expect(await scrape(gateway)).toMatchObject({
    turnwire_sockets: 2,
    turnwire_prompts_total: 2,
    'turnwire_refusals_total{code="empty_prompt"}': 1,
    turnwire_backlog: 2,
    turnwire_redis_up: 1,
  });
  await expect
    .poll(async () => (await scrape(gateway)).turnwire_backlog_oldest_age_seconds)
    .toBeGreaterThan(0.25);

  const worker = await stack.addWorker();
  await Promise.all([socket.event('reply.finished'), events.event('reply.finished')]);
  stack.model.script((reply) => reply.fail(401), script);
  await socket.ask('fail');
  const replies = await startReplies(stack);

  await expect
    .poll(() => scrape(worker))
    .toMatchObject({
      turnwire_backlog: 0,
      turnwire_backlog_oldest_age_seconds: 0,
      turnwire_turns_running: 1,
      turnwire_takeovers_total: 0,
      'turnwire_turns_total{status="completed"}': 2,
      'turnwire_turns_total{status="failed"}': 1,
      'turnwire_reply_errors_total{code="model_auth"}': 1,
      'turnwire_tokens_total{model="scripted",kind="input"}': 20,
      'turnwire_tokens_total{model="scripted",kind="output"}': 5,
      turnwire_time_to_first_token_seconds_count: 3,
    });
  // It includes the wait in the backlog.
  expect((await scrape(worker)).turnwire_time_to_first_token_seconds_sum).toBeGreaterThan(0.25);

  await replies.finish();
  events.close();
  await expect.poll(async () => (await scrape(gateway)).turnwire_sockets).toBe(3);

  const served = await Promise.all(
    [gateway, worker].map(async ({ opsUrl }) => (await fetch(`${opsUrl}/metrics`)).text()),
  );
  const manual = await readFile(new URL('../../docs/operations.md', import.meta.url), 'utf8');
  expect(new Set(manual.match(/(?<=^\| `)turnwire_\w+/gm))).toEqual(
    new Set(served.join().match(/(?<=# TYPE )turnwire_\w+/g)),
  );
});
