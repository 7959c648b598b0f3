import { type FileInfo, Refusal, type Send } from '../../protocol/index.ts';
import { findPrompt, UNSPOKEN } from '../conversations/prompts.ts';
import { findFiles } from '../files/find.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

interface Composed {
  text: string;
  files?: FileInfo[];
  isHidden: boolean;
  /** The number of the turn of which it is a new version. */
  replacedTurn?: number;
  /** The first of the send's files that its owner does not have. */
  unknownFile?: string;
}

/**
 * What a send says, with what it leaves out taken from the prompt that it replaces. An unknown prompt or file is
 * left to submit.lua, which first knows a resent id for a duplicate.
 */
export async function composePrompt(store: Store, ref: ConversationRef, send: Send): Promise<Composed> {
  const replaced = send.replaces ? await findPrompt(store, ref, send.replaces) : undefined;
  const ids = [...new Set(send.files)];
  const found = ids.length > 0 ? await findFiles(store, ref.owner, ids) : [];
  const files = send.files ? found.flatMap((file) => file?.info ?? []) : replaced?.prompt.files;
  const hasFiles = ids.length > 0 || !!files?.length;

  const said = send.text ?? replaced?.prompt.text ?? (hasFiles ? '' : undefined);
  if (said?.trim() === '' && !hasFiles) throw new Refusal('empty_prompt', 'The prompt is empty.');
  return {
    text: said ?? UNSPOKEN,
    files: hasFiles ? files : undefined,
    isHidden: send.hidden || said === undefined || (send.text === undefined && !!replaced?.prompt.hidden),
    replacedTurn: replaced?.turn,
    unknownFile: ids.find((_, at) => !found[at]),
  };
}
