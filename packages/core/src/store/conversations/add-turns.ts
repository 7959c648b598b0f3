import { type Message, Refusal } from '../../protocol/index.ts';
import { useFiles } from '../files/use.ts';
import { noSuchConversation } from '../redis/errors.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { SNAPSHOT_SIZE } from './history.ts';
import { UNSPOKEN } from './prompts.ts';
import type { StoredTurn } from './read-turns.ts';
import { allowanceSpent, noSuchPrompt, tooManyVersions } from './refusals.ts';

type Outcome =
  | ['added' | 'not_found' | 'busy' | 'unknown_prompt' | 'too_many_versions']
  | ['duplicate', ids: string[]]
  | ['too_many_changes', waitMs: number];

/** Stores turns that took place elsewhere. Where some of their ids are taken, it returns those and stores nothing. */
export async function addTurns(
  store: Store,
  ref: ConversationRef,
  turns: (StoredTurn & { reply: Message })[],
  replaces?: string,
): Promise<string[]> {
  await store.layout.require('Adding earlier turns');
  const { PROMPTS_PER_MINUTE, MAX_VERSIONS, RESUME_SECONDS } = store.settings;
  const rules = {
    ids: turns.map(({ prompt }) => prompt.id),
    replaces,
    maxVersions: MAX_VERSIONS,
    promptsPerMinute: PROMPTS_PER_MINUTE,
    resumeMs: RESUME_SECONDS * 1000,
    snapshotSize: SNAPSHOT_SIZE,
  };
  const records = turns.flatMap(({ prompt, reply, progress = '' }) => [
    JSON.stringify(prompt),
    prompt.hidden ? JSON.stringify({ text: UNSPOKEN }) : '',
    JSON.stringify(reply),
    progress,
  ]);
  // First, so that no crash leaves a turn whose files expire.
  const fileIds = turns.flatMap(({ prompt }) => prompt.files?.map(({ id }) => id) ?? []);
  await useFiles(store, ref, fileIds);

  const args = [JSON.stringify(rules), ...records];
  const outcome = await store.run<Outcome>('conversations/add-turns', ref.keys, args);
  switch (outcome[0]) {
    case 'not_found':
      throw noSuchConversation();
    case 'busy':
      throw new Refusal('busy', 'A turn is unfinished. Retry after its reply.', 1000);
    case 'unknown_prompt':
      throw noSuchPrompt('replaces', replaces ?? '');
    case 'too_many_versions':
      throw tooManyVersions(MAX_VERSIONS);
    case 'too_many_changes':
      throw allowanceSpent(outcome[1]);
  }
  await store.replicated(ref.partition);
  return outcome[0] === 'duplicate' ? outcome[1] : [];
}
