import type { OwnerUsage, Usage } from '../../protocol/index.ts';
import { SPENT_FIELDS, toUsage } from '../conversations/spent.ts';
import { requireArchiveOff } from '../redis/archive-link.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

const DAY_MS = 86_400_000;
export const USAGE_FIELDS = ['day', 'today', ...SPENT_FIELDS];

export async function charge(store: Store, ref: ConversationRef, usage: Usage): Promise<void> {
  await store.run('owners/charge', ref.keys, [usage.input_tokens, usage.output_tokens, usage.cost ?? 0]);
}

export async function readOwnerUsage(store: Store, owner: string): Promise<OwnerUsage> {
  await store.archive?.admit(owner);
  const [created, ...usage] = await store.call((redis) =>
    redis.hmget(store.keys.owner(owner).record, 'created', ...USAGE_FIELDS),
  );
  if (!created && !store.archive) await requireArchiveOff(store, owner);
  return toOwnerUsage(usage);
}

export function toOwnerUsage([day, today, ...spent]: (string | null)[]): OwnerUsage {
  const isToday = Number(day) === Math.floor(Date.now() / DAY_MS);
  return { usage: toUsage(spent), tokens_today: isToday ? Number(today) : 0 };
}
