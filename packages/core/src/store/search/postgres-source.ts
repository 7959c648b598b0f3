import type { Database } from '../archive/postgres/database.ts';
import { type HistorySource, SPAN_BYTES, type TurnRecord, toOutline } from './history-source.ts';
import { findArchived } from './postgres-search.ts';

const SPAN_TURNS = 100;

const LIST = `
  SELECT id FROM tw_conversations WHERE owner = $1 AND kind = 'conversation' ORDER BY updated_at DESC, id DESC`;

const STATE = `SELECT state FROM tw_conversations WHERE owner = $1 AND kind = 'conversation' AND id = $2`;

const SPAN = `
  SELECT turn, parent, prompt, reply, feedback FROM (
    SELECT turn, parent_turn AS parent, prompt_json AS prompt, reply_json AS reply, feedback_json AS feedback,
      sum(octet_length(prompt_json) + coalesce(octet_length(reply_json), 0))
        OVER (ORDER BY turn ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS bytes_before
    FROM tw_turns
    WHERE owner = $1 AND kind = 'conversation' AND conversation_id = $2 AND turn BETWEEN $5 AND $6
  ) AS span
  WHERE coalesce(bytes_before, 0) < ${SPAN_BYTES} AND EXISTS (
    SELECT FROM tw_conversations
    WHERE owner = $1 AND kind = 'conversation' AND id = $2 AND created_at = $3 AND first_turn = $4
  )
  ORDER BY turn`;

/** No read opens a transaction or a cursor that outlasts it, so a slow reader holds no connection. */
export function postgresSource(database: Database, owner: string): HistorySource {
  return {
    list: async () => (await database.query<{ id: string }>(LIST, [owner])).map(({ id }) => id),
    async outline(id) {
      const [row] = await database.query<{ state: string }>(STATE, [owner, id]);
      return row && toOutline(id, JSON.parse(row.state));
    },
    readFrom({ conversation: { id, created_at }, first, last }, turn) {
      const to = Math.min(last, turn + SPAN_TURNS - 1);
      return database.query<TurnRecord>(SPAN, [owner, id, created_at, first, turn, to]);
    },
    find: async (words, count) => ({
      results: await findArchived(database, owner, words, count),
      partial: false,
    }),
  };
}
