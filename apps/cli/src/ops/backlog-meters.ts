import type { Runtime } from '@turnwire/core/runtime';
import { measureBacklog } from '@turnwire/core/store';
import { Gauge } from 'prom-client';

/** The backlog belongs to no process, so every process reports it: workers may be scaled to none. */
export function createBacklogMeters({ store, metrics }: Runtime): () => Promise<void> {
  const gauge = (name: string, help: string): Gauge => new Gauge({ name, help, registers: [metrics] });
  const waiting = gauge('turnwire_backlog', 'Conversations that wait for a worker, over all processes.');
  const oldest = gauge('turnwire_backlog_oldest_age_seconds', 'How long the oldest of them has waited.');
  const reachable = gauge(
    'turnwire_redis_up',
    '1 where Redis answered this scrape. At 0 the backlog is stale.',
  );

  return async function refresh() {
    const backlog = await measureBacklog(store).catch(() => undefined);
    reachable.set(backlog ? 1 : 0);
    if (!backlog) return;
    waiting.set(backlog.count);
    oldest.set(backlog.oldestMs / 1000);
  };
}
