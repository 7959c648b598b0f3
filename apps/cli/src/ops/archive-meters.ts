import type { Runtime } from '@turnwire/core/runtime';
import { measureArchiveLag } from '@turnwire/core/store';
import { Gauge } from 'prom-client';

/** Like the backlog, the lag belongs to no process, so every process reports it. */
export function createArchiveMeters({ store, metrics }: Runtime): () => Promise<void> {
  const gauge = (name: string, help: string): Gauge => new Gauge({ name, help, registers: [metrics] });
  const lag = gauge('turnwire_archive_lag_seconds', 'The age of the oldest change that PostgreSQL lacks.');
  const pending = gauge(
    'turnwire_archive_pending',
    'Conversations and owners with changes that PostgreSQL lacks.',
  );
  const overdue = gauge(
    'turnwire_archive_overdue',
    'Those that are due to leave Redis, or for their first copy.',
  );
  const reachable = gauge('turnwire_postgres_up', "0 while this process's tries to reach PostgreSQL fail.");

  return async function refresh() {
    reachable.set(store.archive?.database.pulse.isAway ? 0 : 1);
    const measured = await measureArchiveLag(store).catch(() => undefined);
    if (!measured) return;
    lag.set(measured.oldestMs / 1000);
    pending.set(measured.pending);
    overdue.set(measured.overdue);
  };
}
