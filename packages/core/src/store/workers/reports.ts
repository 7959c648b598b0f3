// Workers say how they are only when they are asked, so nothing runs while nobody looks.

import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { toScored } from '../redis/sorted-sets.ts';
import type { Store } from '../redis/store.ts';

/** What only the worker itself knows. */
export interface Report {
  capacity: number;
  models: {
    name: string;
    running: number;
    waiting: number;
    limit?: number;
    failure?: string;
    isResting: boolean;
  }[];
}

/** A worker on the roll. One that is frozen or of an earlier release has no report. */
export interface Member {
  name: string;
  isDraining: boolean;
  report?: Report;
}

/** On a worker's channel, this sets a question apart from the name of a dead worker. */
export const QUESTION = '?';
const PATIENCE_MS = 1000;
const POLL_MS = 20;

export async function askWorkers(store: Store): Promise<Member[]> {
  const { roll } = store.keys;
  const question = randomUUID();
  const key = store.keys.reports(question);
  const flat = await store.call((redis) => redis.zrange(roll, 0, -1, 'WITHSCORES'));
  const members = toScored(flat).map(([name, score]) => ({ name, isDraining: score === 1 }));
  const listeners = await store.call((redis) =>
    Promise.all(members.map(({ name }) => redis.spublish(`${roll}:${name}`, QUESTION + question))),
  );
  // The last worker to stop stays on the roll, since only another strikes it off.
  const living = members.filter((_, at) => listeners[at]);
  const deadline = performance.now() + PATIENCE_MS;
  while ((await store.call((redis) => redis.hlen(key))) < living.length && performance.now() < deadline) {
    await sleep(POLL_MS);
  }
  const [reports] = await store.call((redis) => Promise.all([redis.hgetall(key), redis.del(key)]));
  return living.map((member) => ({
    ...member,
    report: JSON.parse(reports[member.name] ?? 'null') ?? undefined,
  }));
}

export async function sendReport(
  store: Store,
  question: string,
  worker: string,
  report: Report,
): Promise<void> {
  await store.run(
    'workers/report',
    [store.keys.reports(question)],
    [worker, JSON.stringify(report), 5 * PATIENCE_MS],
  );
}
