// A search reads one owner's rows by the primary key. An index of words would cost every turn, and grow with all owners.
import { setImmediate as nextLoop } from 'node:timers/promises';
import type { Message, SearchResult } from '../../protocol/index.ts';
import type { Database } from '../archive/postgres/database.ts';
import { FairGate } from '../pacing/fair-gate.ts';
import { toResult } from './query.ts';

const LONGEST_MS = 10_000;
/** Of the messages that come with the matches. Each that is larger than its share is read by itself. */
const INLINE_BYTES = 2 * 1024 * 1024;

/** Leaves most of a process's connections to the conversations that are coming back. */
const searches = new FairGate({ total: 3, perOwner: 1, leaseMs: LONGEST_MS });

/** Whatever the statistics say, other owners' rows are not read, and one search takes one core. */
const PLAN = `SELECT set_config('statement_timeout', '${LONGEST_MS}', true), set_config('enable_seqscan', 'off', true),
  set_config('max_parallel_workers_per_gather', '0', true), set_config('jit', 'off', true)`;

const MATCHES = `
  SELECT conversation_id, turn, is_reply, CASE WHEN octet_length(json) <= $4 THEN json END AS json,
    (SELECT state::json ->> 'title' FROM tw_conversations
      WHERE owner = $1 AND kind = 'conversation' AND id = conversation_id) AS title
  FROM (
    SELECT conversation_id, turn, is_reply, at, json
    FROM tw_turns, LATERAL (
      VALUES (false, prompted_at, prompt_search, prompt_json), (true, replied_at, reply_search, reply_json)
    ) AS message (is_reply, at, folded, json)
    WHERE owner = $1 AND kind = 'conversation' AND folded IS NOT NULL
      AND NOT EXISTS (SELECT FROM unnest($2::text[]) AS word WHERE strpos(folded, word) = 0)
    ORDER BY at DESC, conversation_id, turn DESC, is_reply DESC LIMIT $3
  ) AS newest
  ORDER BY at DESC, conversation_id, turn DESC, is_reply DESC`;

const MESSAGE = `
  SELECT CASE WHEN $4 THEN reply_json ELSE prompt_json END AS json FROM tw_turns
  WHERE owner = $1 AND kind = 'conversation' AND conversation_id = $2 AND turn = $3`;

interface Match {
  conversation_id: string;
  turn: number;
  is_reply: boolean;
  json: string | null;
  title: string | null;
}

export async function findArchived(
  database: Database,
  owner: string,
  words: string[],
  count: number,
): Promise<SearchResult[]> {
  const matches = await searches.pass(owner, () =>
    database.transaction(async (query) => {
      await query(PLAN);
      return query<Match>(MATCHES, [owner, words, count, Math.floor(INLINE_BYTES / count)]);
    }),
  );

  const results: SearchResult[] = [];
  for (const match of matches) {
    const message = await messageOf(database, owner, match);
    if (message)
      results.push(toResult(match.conversation_id, JSON.parse(match.title ?? 'null'), message, words));
    await nextLoop();
  }
  return results;
}

/** Nothing where it has been deleted since it matched. */
async function messageOf(database: Database, owner: string, match: Match): Promise<Message | undefined> {
  const key = [owner, match.conversation_id, match.turn, match.is_reply];
  const json = match.json ?? (await database.query<Pick<Match, 'json'>>(MESSAGE, key))[0]?.json;
  return json ? JSON.parse(json) : undefined;
}
