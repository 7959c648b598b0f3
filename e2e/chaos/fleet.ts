import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DURABLE, startRedis } from '../support/redis-server.ts';
import { startStack } from '../support/stack.ts';
import { Visitor } from '../support/visitor.ts';
import { Archive } from './archive.ts';
import { inflict, type Planned } from './faults.ts';
import { gather } from './gather.ts';
import { Member } from './member.ts';
import { answering, type ModelCall } from './model.ts';
import { hits, takeovers } from './takeovers.ts';
import { User } from './user.ts';

const ROLES = ['gateway', 'gateway', 'worker', 'worker', 'worker'] as const;
/** How long the last prompts may take once the faults are over. */
const SETTLE_MS = 60_000;
const SECOND_TAB_EVERY = 5;

export interface FleetOptions {
  plan: Planned[];
  conversations: number;
  archives: boolean;
  onFault?(fault: Planned): void;
}

/** One deployment under one plan of faults. Settings are the defaults, but for the rate limits and the archive. */
export async function runFleet({ plan, conversations, archives, onFault }: FleetOptions) {
  const redis = await startRedis(DURABLE);
  const archive = archives ? await Archive.start(redis) : undefined;
  const env = { TURNWIRE_CONFIG: join(import.meta.dirname, 'config.mjs'), ...archive?.env };
  const stack = await startStack({ gateways: 0, workers: 0, redis, env });
  const [members, users, calls] = [[] as Member[], [] as User[], [] as ModelCall[]];
  const answer = answering(calls);
  stack.model.script((reply, request) => {
    // Their bodies would fill the memory.
    stack.model.requests.length = 0;
    return answer(reply, request);
  });

  try {
    for (const role of ROLES) members.push(await Member.start(role, stack));
    const [gateway, worker] = [members.slice(0, 2), members.slice(2)];
    const doors = gateway.map(({ fromUsers }) => fromUsers);
    for (let number = 0; number < conversations; number++) {
      const user = new User(number, await Visitor.arrive(doors[0] as { url: string }), doors);
      user.rests = archives;
      users.push(user);
    }
    users.push(...users.filter((_, number) => number % SECOND_TAB_EVERY === 0).map((user) => user.openTab()));

    const postgres = archive ? [archive.postgres] : [];
    const struck = await inflict(plan, { gateway, worker, redis: [redis], postgres }, onFault);
    await archive?.copyRedis();
    for (const user of users) user.stopAsking();
    const deadline = performance.now() + SETTLE_MS;
    while (users.some((user) => !user.isAnswered) && performance.now() < deadline) await sleep(100);
    for (const user of users) user.leave();

    return {
      struck,
      evidence: await gather(stack, users, calls, archive),
      crashes: members.flatMap(({ crashes }) => crashes),
      hits: hits(struck, calls),
      takeovers: takeovers(struck, calls),
      returns: archive?.returns ?? 0,
    };
  } finally {
    for (const user of users) user.leave();
    await Promise.all(members.map((member) => member.close()));
    await stack.stop();
    await Promise.all([redis.stop(), archive?.stop()]);
  }
}
