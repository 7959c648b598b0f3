import type { ConversationRef } from '../../redis/keys.ts';
import type { Query } from './database.ts';
import { keyOf } from './rows.ts';

/** Removes the rows of tw_conversations that meet `condition`, and all that belongs to them. */
export async function removeConversations(query: Query, condition: string, values: unknown[]): Promise<void> {
  await query(
    `WITH gone AS (DELETE FROM tw_conversations WHERE ${condition} RETURNING owner, kind, id),
    turns AS (DELETE FROM tw_turns WHERE (owner, kind, conversation_id) IN (TABLE gone))
    DELETE FROM tw_cleared_prompts WHERE (owner, kind, conversation_id) IN (TABLE gone)`,
    values,
  );
}

/** Removes the turns before `first`. Their ids stay known. */
export async function clearTurns(query: Query, ref: ConversationRef, first: number): Promise<void> {
  await query(
    `WITH gone AS (
      DELETE FROM tw_turns WHERE owner = $1 AND kind = $2 AND conversation_id = $3 AND turn < $4
      RETURNING owner, kind, conversation_id, prompt_id, turn
    )
    INSERT INTO tw_cleared_prompts TABLE gone ON CONFLICT DO NOTHING`,
    [...keyOf(ref), first],
  );
}
