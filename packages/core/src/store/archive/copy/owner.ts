import { noteErasure } from '../../files/erase.ts';
import { sessionMs } from '../../owners/sessions.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import { ownerKeys } from '../keys.ts';
import { removeConversations } from '../postgres/remove.ts';
import { clean, type Fields, type OwnerRow, timestamp, toFields } from '../postgres/rows.ts';
import { adopt } from './adopt.ts';
import type { Batch } from './batch.ts';
import { catchUp } from './catch-up.ts';
import { idleMs } from './conversation.ts';
import { applyDeletions } from './deletions.ts';
import { evictOwner } from './evict-owner.ts';

type Offer = [
  now: number,
  isNoted: number,
  isDue: number,
  deadline: number,
  fields: string[],
  deletions: string[],
];

/** What an owner gets back from the archive. Counters for a minute, and leases, are not worth it. */
const LASTING = /^(created|home|userId|input|output|cost|day|today|promptsPerMinute|tokensPerDay)$/;

/**
 * Makes both stores agree on an owner: what has ended in either ends in both, and Redis gets back what it has lost.
 * Returns the conversations that must be looked at because of that.
 */
export async function copyOwner(batch: Batch, stored: OwnerRow, copy: number): Promise<ConversationRef[]> {
  const { store, writes } = batch;
  const { owner } = stored;
  const keys = ownerKeys(store, owner);
  const offer = (): Promise<Offer> =>
    store.run('archive/copy/offer-owner', keys, [copy, stored.copy, idleMs(store), sessionMs(store)]);
  const first = await offer();
  const [now, isNoted, isDue, , flatFound, deletions] = first;
  if (isNoted) {
    batch.confirmations.push(() => store.run('archive/copy/confirm-owner', keys, [now, ...deletions]));
  }

  if (isDue) batch.confirmations.push(() => evictOwner(store, owner, copy));

  const found = toFields(flatFound);
  const row = await expire(batch, await applyDeletions(batch, stored, copy, toFields(deletions)), found, now);
  const isBehind = stored.copy > Number(found.offered ?? 0);
  const missed = isBehind ? await catchUp(batch, row, copy, found) : [];
  const [, , , deadline, flat] = isBehind ? await offer() : first;
  const fields = toFields(flat);
  if (fields.created && !fields.adopted) await adopt(store, owner);

  if (fields.created || row.state || row.erased_at) {
    await writes.upsert('tw_owners', [{ ...row, copy, ...(fields.created && describe(fields, deadline)) }]);
  } else {
    await batch.query('DELETE FROM tw_owners WHERE owner = $1', [owner]);
  }
  return missed;
}

/** Redis's timer is the truth. The row's is for when Redis has no record of the same life. */
async function expire({ store, query }: Batch, row: OwnerRow, found: Fields, now: number): Promise<OwnerRow> {
  if (!row.expires_at || row.expires_at.getTime() >= now) return row;
  if (Number(found.created) <= row.expires_at.getTime()) return row;
  // Redis may have lost its records of them.
  if (store.settings.S3_BUCKET && !found.created) await noteErasure(store, row.owner);
  await removeConversations(query, 'owner = $1', [row.owner]);
  await query('DELETE FROM tw_deletions WHERE owner = $1', [row.owner]);
  return { ...row, user_id: null, expires_at: null, state: null };
}

function describe(fields: Fields, deadline: number) {
  return {
    user_id: clean(fields.userId && JSON.parse(fields.userId)),
    expires_at: deadline > 0 ? timestamp(deadline) : null,
    state: JSON.stringify(Object.fromEntries(Object.entries(fields).filter(([name]) => LASTING.test(name)))),
  };
}
