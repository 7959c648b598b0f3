import type { ConversationRef } from '../../redis/keys.ts';
import type { Query } from './database.ts';
import { type ExactTurn, type Fields, keyOf } from './rows.ts';

export interface ConversationRecord {
  copy: number;
  finished_turn: number;
  state: Fields;
  root_json: string;
  log_json: string | null;
  id_hashes: string;
}

const BYTES_PER_READ = 2 * 1024 * 1024;

export async function readRecord(
  query: Query,
  ref: ConversationRef,
): Promise<ConversationRecord | undefined> {
  const [row] = await query<Omit<ConversationRecord, 'state'> & { state: string }>(
    `SELECT copy, finished_turn, state, root_json, log_json, id_hashes FROM tw_conversations
    WHERE owner = $1 AND kind = $2 AND id = $3`,
    keyOf(ref),
  );
  return row && { ...row, state: JSON.parse(row.state) };
}

export async function readStates(query: Query, owner: string, ids: string[]): Promise<Map<string, Fields>> {
  const rows = await query<{ id: string; state: string }>(
    "SELECT id, state FROM tw_conversations WHERE owner = $1 AND kind = 'conversation' AND id = ANY($2)",
    [owner, ids],
  );
  return new Map(rows.map(({ id, state }) => [id, JSON.parse(state)]));
}

/** The turns numbered `near` to `far`, in either direction. Where they are large, only the nearest. */
export function readTurns(
  query: Query,
  ref: ConversationRef,
  near: number,
  far: number,
): Promise<ExactTurn[]> {
  return query(
    `SELECT * FROM (
      SELECT turn, prompt_id, prompt_json, hidden_json, reply_json, progress_json, feedback_json, tree_json,
        sum(octet_length(prompt_json) + coalesce(octet_length(reply_json), 0))
          OVER (ORDER BY abs(turn - $4) ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS bytes_before
      FROM tw_turns
      WHERE owner = $1 AND kind = $2 AND conversation_id = $3 AND turn BETWEEN least($4::int, $5::int) AND greatest($4, $5)
    ) turns WHERE coalesce(bytes_before, 0) < ${BYTES_PER_READ}`,
    [...keyOf(ref), near, far],
  );
}

/** The turn of each of these prompts that the conversation ever had. */
export async function findTurns(
  query: Query,
  ref: ConversationRef,
  ids: string[],
): Promise<Map<string, number>> {
  const where = 'WHERE owner = $1 AND kind = $2 AND conversation_id = $3 AND prompt_id = ANY($4)';
  const rows = await query<{ prompt_id: string; turn: number }>(
    `SELECT prompt_id, turn FROM tw_turns ${where} UNION ALL SELECT prompt_id, turn FROM tw_cleared_prompts ${where}`,
    [...keyOf(ref), ids],
  );
  return new Map(rows.map((row) => [row.prompt_id, row.turn]));
}
