import type { Archive } from '../redis/archive-link.ts';
import type { ConversationRef } from '../redis/keys.ts';

interface Use {
  file: string;
  kind: 'conversation' | 'response';
  id: string;
}

/** Which files in S3 an owner's archived messages name. A message's text cannot match, since its quotes are escaped. */
export function archivedUses({ database }: Archive, owner: string, only?: ConversationRef): Promise<Use[]> {
  return database.query<Use>(
    `SELECT DISTINCT found[1] AS file, kind, conversation_id AS id
     FROM tw_turns, regexp_matches(concat(prompt_json, hidden_json, reply_json), '"id":"(file-s[0-9a-f]+)"', 'g') found
     WHERE owner = $1 ${only ? 'AND kind = $2 AND conversation_id = $3' : ''}`,
    only ? [owner, only.isResponse ? 'response' : 'conversation', only.id] : [owner],
  );
}
