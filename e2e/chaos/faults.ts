import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import type { FlakyNetwork } from '../support/flaky-network.ts';
import type { PostgresServer } from '../support/postgres.ts';
import type { RedisServer } from '../support/redis-server.ts';
import type { Member } from './member.ts';

export interface Targets {
  worker: Member[];
  gateway: Member[];
  redis: RedisServer[];
  postgres: PostgresServer[];
}

/** A fault resolves once its target is whole again. */
function on<Role extends keyof Targets>(
  role: Role,
  strike: (target: Targets[Role][0], ms: number) => unknown,
) {
  return { role, strike: strike as (target: unknown, ms: number) => unknown };
}

async function freeze(pid: number, ms: number): Promise<void> {
  process.kill(pid, 'SIGSTOP');
  await sleep(ms);
  process.kill(pid, 'SIGCONT');
}

async function cut(link: FlakyNetwork, ms: number): Promise<void> {
  link.goOffline();
  await sleep(ms);
  link.goOnline();
}

async function silence(link: FlakyNetwork, ms: number): Promise<void> {
  // Requests arrive but their answers do not, or nothing passes at all.
  if (ms % 2 === 0) link.swallowAnswers();
  else link.swallowAll();
  await sleep(ms);
}

async function crash(server: RedisServer | PostgresServer, ms: number): Promise<void> {
  await server.kill();
  await sleep(ms);
  await server.restart();
}

export const FAULTS = {
  'kill a worker': on('worker', (worker, ms) => worker.replace('SIGKILL', ms / 4)),
  'freeze a worker': on('worker', (worker, ms) => freeze(worker.process.pid, ms)),
  'drain a worker': on('worker', (worker) => worker.replace('SIGTERM')),
  "cut a worker's link to Redis": on('worker', (worker, ms) => cut(worker.toRedis, ms)),
  "silence a worker's link to Redis": on('worker', (worker, ms) => silence(worker.toRedis, ms)),
  'kill a gateway': on('gateway', (gateway, ms) => gateway.replace('SIGKILL', ms / 4)),
  'freeze a gateway': on('gateway', (gateway, ms) => freeze(gateway.process.pid, ms)),
  'drain a gateway': on('gateway', (gateway) => gateway.replace('SIGTERM')),
  "cut a gateway's link to Redis": on('gateway', (gateway, ms) => cut(gateway.toRedis, ms)),
  "silence a gateway's link to Redis": on('gateway', (gateway, ms) => silence(gateway.toRedis, ms)),
  "cut a gateway's users off": on('gateway', (gateway, ms) => cut(gateway.fromUsers, ms)),
  "silence a gateway's users": on('gateway', (gateway, ms) => silence(gateway.fromUsers, ms)),
  'freeze Redis': on('redis', (redis, ms) => freeze(redis.pid, ms)),
  'kill and restart Redis': on('redis', (redis, ms) => crash(redis, ms / 2)),
  'kill and restart PostgreSQL': on('postgres', crash),
};
export type FaultName = keyof typeof FAULTS;

export interface Planned {
  name: FaultName;
  /** The wait since the fault before. Most faults last longer, so they overlap. */
  afterMs: number;
  lastsMs: number;
  target: number;
}

export interface Struck {
  name: FaultName;
  from: number;
  to: number;
  /** The API key of the process that it hit. */
  key?: string;
}

/** Every kind of fault once, shuffled, and again until there are enough. */
export function schedule(seed: number, count: number, { archives }: { archives: boolean }): Planned[] {
  const names = (Object.keys(FAULTS) as FaultName[]).filter(
    (name) => archives || FAULTS[name].role !== 'postgres',
  );
  const draws = { seed, numRuns: count, unbiased: true };
  const order = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), draws).flat();
  const details = fc.record({
    afterMs: fc.integer({ min: 200, max: 2800 }),
    // On both sides of the grace for a broken link, of a lease, and of the silence after which a connection counts as dead.
    lastsMs: fc.integer({ min: 200, max: 6000 }),
    target: fc.nat(5),
  });
  return fc.sample(details, draws).map((drawn, index) => ({ name: order[index] as FaultName, ...drawn }));
}

/** A target takes its faults one at a time. Resolves once all are whole again. */
export async function inflict(plan: Planned[], targets: Targets, onFault?: (fault: Planned) => void) {
  const struck: Struck[] = [];
  const busy = new Map<unknown, Promise<void>>();
  for (const fault of plan) {
    await sleep(fault.afterMs);
    const { role, strike } = FAULTS[fault.name];
    const target = targets[role][fault.target % targets[role].length] as Targets[keyof Targets][0];
    const done = (busy.get(target) ?? Promise.resolve()).then(async () => {
      onFault?.(fault);
      const [from, key] = [performance.now(), 'key' in target ? target.key : undefined];
      await strike(target, fault.lastsMs);
      struck.push({ name: fault.name, from, to: performance.now(), key });
    });
    // A failure is thrown below, so that the caller can still clean up.
    done.catch(() => {});
    busy.set(target, done);
  }
  await Promise.all(busy.values());
  return struck;
}
