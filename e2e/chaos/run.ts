import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DURABLE, startRedis } from '../support/redis-server.ts';
import { type Stack, startStack } from '../support/stack.ts';
import { type Json, Visitor } from '../support/visitor.ts';
import { check } from './checker.ts';
import type { Evidence } from './evidence.ts';
import { inflict, type Planned } from './faults.ts';
import { Member } from './member.ts';
import { takeovers } from './takeovers.ts';
import { User } from './user.ts';
import { answering, type ModelCall, type Prompt } from './workload.ts';

const ROLES = ['gateway', 'gateway', 'worker', 'worker', 'worker'] as const;
/** How long the last prompts may take once the faults are over. */
const SETTLE_MS = 60_000;
const SECOND_TAB_EVERY = 5;

export type Outcome = Awaited<ReturnType<typeof runChaos>>;

/** Settings are the defaults, but for the rate limits. */
export async function runChaos(plan: Planned[], conversations: number, onFault?: (fault: Planned) => void) {
  const redis = await startRedis(DURABLE);
  const env = { TURNWIRE_CONFIG: join(import.meta.dirname, 'config.mjs') };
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
      users.push(new User(number, await Visitor.arrive(doors[0] as { url: string }), doors));
    }
    users.push(...users.filter((_, number) => number % SECOND_TAB_EVERY === 0).map((user) => user.openTab()));

    const struck = await inflict(plan, { gateway, worker, redis: [redis] }, onFault);
    for (const user of users) user.stopAsking();
    const deadline = performance.now() + SETTLE_MS;
    while (users.some((user) => !user.isAnswered) && performance.now() < deadline) await sleep(100);
    for (const user of users) user.leave();

    const evidence = await gather(stack, users, calls);
    return {
      struck,
      evidence,
      findings: evidence.flatMap(check),
      crashes: members.flatMap(({ crashes }) => crashes),
      takeovers: takeovers(struck, calls),
    };
  } finally {
    for (const user of users) user.leave();
    await Promise.all(members.map((member) => member.close()));
    await stack.stop();
    await redis.stop();
  }
}

async function gather(stack: Stack, users: User[], calls: ModelCall[]): Promise<Evidence[]> {
  const lines = await readFile(join(stack.dir, 'effects'), 'utf8').catch(() => '');
  const effects = [...lines.matchAll(/(\S+) (\S+)/g)].map(([, promptId = '', key = '']) => ({
    promptId,
    key,
  }));
  const witness = await stack.addGateway();
  const evidence: Evidence[] = [];
  for (const { prompts, selected, frames, visitor } of users) {
    const ids = new Set(prompts.map(({ id }) => id));
    const isOwn = ({ promptId }: { promptId: string }): boolean => ids.has(promptId);
    const { history, branches } =
      evidence.find((other) => other.prompts === prompts) ?? (await readTree(visitor.via(witness), prompts));
    evidence.push({
      prompts,
      selected: [...selected],
      frames,
      history,
      branches,
      calls: calls.filter(isOwn),
      effects: effects.filter(isOwn),
    });
  }
  return evidence;
}

/** The active branch, and then each other that a select leads to. */
async function readTree(
  visitor: Visitor,
  prompts: Prompt[],
): Promise<Pick<Evidence, 'history' | 'branches'>> {
  const [history, branches] = [await readHistory(visitor), [] as Json[][]];
  const seen = new Set(history.map(({ id }) => id));
  for (const { id } of prompts.toReversed()) {
    if (seen.has(id)) continue;
    await visitor.http('POST', `${visitor.path}/select`, { id });
    branches.push(await readHistory(visitor));
    for (const message of branches.at(-1) ?? []) seen.add(message.id);
  }
  return { history, branches };
}

async function readHistory(visitor: Visitor, before = ''): Promise<Json[]> {
  const { body } = await visitor.http('GET', `${visitor.path}/messages?limit=100${before}`);
  const older = body.has_more ? await readHistory(visitor, `&before=${body.messages[0].id}`) : [];
  return [...older, ...(body.messages ?? [])];
}
