import type { Store } from '../redis/store.ts';
import type { Lease } from './queue/lease.ts';
import type { Tab } from './usage-so-far.ts';

export interface Write {
  lease: Lease;
  /** The write's number under its fence, from 1. A write that is sent again keeps it. */
  offset: number;
  /** JSON objects, one a line. */
  events: string;
  /** The first event holds the whole reply, so that snapshots need nothing older. */
  startsReply: boolean;
  progress?: string;
  /** What the agent's own code has worked out. Unlike the progress, it goes when the turn ends. */
  memo?: string;
  tab?: Tab;
}

/** Stores writes of one partition in one call. Returns those whose lease is lost. */
export async function append<W extends Write>(store: Store, writes: W[]): Promise<W[]> {
  const keys: string[] = [];
  const args: (string | number)[] = [];
  const fields: (string | number)[] = [];
  for (const [index, { lease, offset, events, startsReply, progress, memo, tab }] of writes.entries()) {
    keys.push(lease.ref.meta, lease.ref.log);
    args.push(lease.fence, offset, events);
    if (startsReply) fields.push(index + 1, 'start', '');
    if (progress) fields.push(index + 1, 'progress', progress);
    if (memo) fields.push(index + 1, 'memo', memo);
    if (tab) fields.push(index + 1, 'tab', JSON.stringify(tab));
  }
  const refused = await store.run<number[]>('turns/append', keys, args.concat(fields));
  return refused.flatMap((number) => writes[number - 1] ?? []);
}
