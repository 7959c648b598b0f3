// PostgreSQL remembers each deletion, so that a Redis from an older file cannot bring back what it ended.
// A deletion ends only what was made before it: an id, or a user, can begin again.
import { createHash } from 'node:crypto';
import { removeConversations } from '../postgres/remove.ts';
import { type Fields, type OwnerRow, timestamp } from '../postgres/rows.ts';
import type { Batch } from './batch.ts';

/** A chosen id may say something about its user, so it does not outlive its conversation. */
export function hashOfName(name: string): string {
  return createHash('sha256').update(name).digest('base64url').slice(0, 22);
}

/** `deletions` are the times by name, as _note.lua writes them. Returns the owner's row as it is after them. */
export async function applyDeletions(
  { query, writes }: Batch,
  row: OwnerRow,
  copy: number,
  { owner: erasedMs, ...deletions }: Fields,
): Promise<OwnerRow> {
  const { owner } = row;
  const later = Object.entries(deletions).filter(([, ms]) => Number(ms) >= Number(erasedMs ?? 0));
  for (const [name, ms] of later) {
    const values = [owner, name.startsWith('r') ? 'response' : 'conversation', name.slice(2), timestamp(ms)];
    await removeConversations(query, 'owner = $1 AND kind = $2 AND id = $3 AND created_at < $4', values);
    await writes.upsert('tw_deletions', [
      { owner, name_hash: hashOfName(name), deleted_at: timestamp(ms), copy },
    ]);
  }
  if (!erasedMs) return row;

  const erasedAt = new Date(Math.max(Number(erasedMs), row.erased_at?.getTime() ?? 0));
  await removeConversations(query, 'owner = $1 AND created_at < $2', [owner, erasedAt]);
  await query('DELETE FROM tw_deletions WHERE owner = $1 AND deleted_at < $2', [owner, erasedAt]);
  const hasBegunAgain = row.state && Number(JSON.parse(row.state).created) >= erasedAt.getTime();
  return {
    ...row,
    erased_at: erasedAt,
    ...(!hasBegunAgain && { user_id: null, expires_at: null, state: null }),
  };
}
