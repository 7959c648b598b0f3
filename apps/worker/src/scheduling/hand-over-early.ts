import { setTimeout as sleep } from 'node:timers/promises';
import { SHUTTING_DOWN } from '../turn/endings.ts';
import type { Worker } from '../turn/worker.ts';
import type { Leases } from './leases.ts';

const LOOK_MS = 200;

/** In a drain, gives each long reply to another worker as soon as that one could go on with it, until `signal` aborts. */
export async function handOverEarly(
  { settings, store }: Pick<Worker, 'settings' | 'store'>,
  leases: Leases,
  hasRelief: () => Promise<boolean>,
  signal: AbortSignal,
): Promise<void> {
  let waitMs = settings.HAND_OVER_SECONDS * 1000;
  while (await sleep(waitMs, true, { signal }).catch(() => false)) {
    waitMs = LOOK_MS;
    // A worker of format 1 might take the turn, and would start it again.
    if (!store.layout.isCurrent || !(await hasRelief().catch(() => false))) continue;
    for (const [, turn] of leases.all) if (turn.isMovable?.()) turn.abort(SHUTTING_DOWN);
  }
}
