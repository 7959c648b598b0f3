import { randomBytes } from 'node:crypto';
import type { ConversationRef } from '../redis/keys.ts';
import type { ScriptName } from '../redis/scripts.ts';
import type { Store } from '../redis/store.ts';

interface Occasion {
  type: 'reply.finished' | 'approval.requested' | 'message.updated';
  ref: ConversationRef;
  userId: string | undefined;
}

/** Runs a script that includes _note.lua, with that piece's keys and arguments after its own. */
export function runNoting<Result>(
  store: Store,
  script: ScriptName,
  keys: string[],
  args: (string | number)[],
  { type, ref, userId }: Occasion,
): Promise<Result> {
  const id = `msg_${randomBytes(16).toString('hex')}`;
  const data = { user_id: userId, conversation_id: ref.id, message: null };
  const opening = JSON.stringify({ type, timestamp: new Date().toISOString(), data }).replace(/null}}$/, '');
  return store.run(
    script,
    [...keys, ...store.keys.webhooks(ref.partition), store.keys.webhookBodies(ref.owner)],
    [...args, id, opening, store.settings.WEBHOOK_URL ? backlogLimit(store) : ''],
  );
}

export function backlogLimit({ settings, keys }: Store): number {
  return Math.ceil(settings.MAX_WEBHOOK_BACKLOG / keys.partitions);
}
