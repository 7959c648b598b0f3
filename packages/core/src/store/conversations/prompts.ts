// A hidden prompt is stored as clients see it, and its text apart. So no reader of messages can leak that text.
import type { Message } from '../../protocol/index.ts';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';

/** What the model reads in place of a prompt where the operator wrote a reply to none. */
export const UNSPOKEN = '(The user has not written anything. You speak first.)';

/** A prompt as clients see it, and the JSON of the text and files that it hides, or ''. */
export function concealPrompt(
  id: string,
  text: string,
  isHidden: boolean,
  files?: Message['files'],
): [shown: Message, hiddenText: string] {
  const prompt: Message = {
    id,
    role: 'user',
    text: '',
    status: 'completed',
    created_at: new Date().toISOString(),
  };
  const said = files ? { text, files } : { text };
  return isHidden ? [{ ...prompt, hidden: true }, JSON.stringify(said)] : [{ ...prompt, ...said }, ''];
}

/** A stored prompt as the model reads it. */
export function revealPrompt(json: string, hiddenText?: string | null): Message {
  const prompt: Message = JSON.parse(json);
  return hiddenText ? { ...prompt, ...JSON.parse(hiddenText) } : prompt;
}

/** Finds a prompt on any branch. `whole` brings the rest of its turn too, once that has ended. */
export async function findPrompt(
  store: Store,
  ref: ConversationRef,
  id: string,
  extent?: 'whole',
): Promise<{ turn: number; prompt: Message; reply?: Message; progress?: string } | undefined> {
  const [turn, json, hiddenText, reply, progress] = await lookUp(store, ref, id, extent);
  if (!json) return undefined;
  const prompt = revealPrompt(json, hiddenText);
  return { turn, prompt, reply: reply ? JSON.parse(reply) : undefined, progress: progress ?? undefined };
}

/** 0 where no prompt ever had that id. */
export async function findTurn(store: Store, ref: ConversationRef, id: string): Promise<number> {
  return (await lookUp(store, ref, id))[0];
}

type Field = string | null;
type Found = [turn: number, prompt?: Field, hiddenText?: Field, reply?: Field, progress?: Field];

async function lookUp(store: Store, ref: ConversationRef, id: string, extent = ''): Promise<Found> {
  return (await store.run<Found | null>('conversations/find-prompt', ref.keys, [id, extent])) ?? [0];
}
