import { expect, test } from 'vitest';
import { ask, canTestArchive, eraseUser, listOf, textsOf } from '../support/archive-stack.ts';
import { forThisTest } from '../support/faults.ts';
import { ADMIN_KEY } from '../support/openai-client.ts';
import { startPostgres } from '../support/postgres.ts';
import { startCluster } from '../support/redis-cluster.ts';
import { startStack } from '../support/stack.ts';
import { Visitor } from '../support/visitor.ts';

test.runIf(canTestArchive())(
  'on a Cluster, under the documented Redis user, history is archived once its user comes, returns and is erased',
  async () => {
    const [cluster, postgres] = await Promise.all([startCluster(), forThisTest(startPostgres())]);
    const onAll = async (...command) =>
      (await Promise.all(cluster.masters.map((node) => node.call(...command)))).flat();
    const stack = await forThisTest(startStack({ redis: cluster, env: { ...cluster.env, ADMIN_KEY } }));
    const users = ['ada', 'bo', 'cy', 'di'];
    const signIn = (gateway) =>
      Promise.all(users.map((user_id) => Visitor.arrive(gateway, { user_id }, ADMIN_KEY)));
    await Promise.all((await signIn(stack.gateways[0])).map((visitor) => ask(visitor, 'before')));

    const archive = { DATABASE_URL: postgres.url, ARCHIVE_AFTER_SECONDS: 0 };
    stack.workers[0].kill('SIGKILL');
    const [gateway, worker] = await Promise.all([stack.addGateway(archive), stack.addWorker(archive)]);
    const visitors = await signIn(gateway);
    await expect.poll(() => onAll('KEYS', '*:c:*')).toEqual([]);
    await expect.poll(() => worker.logs).toContain('+scan');
    for (const visitor of visitors) {
      await ask(visitor, 'after');
      expect(await textsOf(visitor)).toEqual(['before', 'Echo: before', 'after', 'Echo: after']);
      expect(await listOf(visitor)).toMatchObject([{ title: 'before' }]);
    }
    await Promise.all(users.map((user) => eraseUser(gateway, user)));
    await expect.poll(() => postgres.query('SELECT FROM tw_turns')).toEqual([]);
  },
  60_000,
);
