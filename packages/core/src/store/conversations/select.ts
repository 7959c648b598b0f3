import { type MessagePage, Refusal } from '../../protocol/index.ts';
import { noSuchConversation } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { SNAPSHOT_SIZE } from './history.ts';
import { allowanceSpent, noSuchPrompt } from './refusals.ts';

type Outcome =
  | ['selected', cursor: string, snapshot: string]
  | ['too_many_changes', waitMs: number]
  | ['not_found' | 'unknown_prompt' | 'busy'];

/** Makes a version of a turn active. Returns the newest messages of the branch that it leads to. */
export async function selectVersion(
  store: Store,
  ref: ConversationRef,
  promptId: string,
): Promise<MessagePage> {
  await store.layout.require('Selecting a version');
  const { PROMPTS_PER_MINUTE, RESUME_SECONDS } = store.settings;
  const args = [promptId, PROMPTS_PER_MINUTE, RESUME_SECONDS * 1000, ...SNAPSHOT_SIZE];
  const outcome = await store.run<Outcome>('conversations/select', ref.keys, args);
  switch (outcome[0]) {
    case 'not_found':
      throw noSuchConversation();
    case 'unknown_prompt':
      throw noSuchPrompt('id', promptId);
    case 'busy':
      throw new Refusal('busy', 'A turn is unfinished. Cancel it, or select after its reply.', 1000);
    case 'too_many_changes':
      throw allowanceSpent(outcome[1]);
  }
  await store.replicated(ref.partition);
  const { messages, has_more } = JSON.parse(outcome[2]);
  return { cursor: outcome[1], messages, has_more };
}
