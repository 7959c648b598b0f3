import {
  dropHalfCharacter,
  type Message,
  type RatedDown,
  type RatedDownPage,
  Refusal,
} from '../../protocol/index.ts';
import { inGroups } from '../pacing/in-groups.ts';
import { requireArchiveOff } from '../redis/archive-link.ts';
import type { Store } from '../redis/store.ts';
import { cursorOf, type Entry, entryAt, readPage } from './page.ts';

type Stored = [prompt: string, reply: string, feedback: string, userId: string | null];

const EXCERPT_CHARACTERS = 500;
/** Each reads a whole turn, perhaps from the archive. */
const AT_ONCE = 10;

/** Lists the replies that are rated down, the last rated first. */
export async function listRatedDown(
  store: Store,
  { before, limit }: { before?: string; limit: number },
): Promise<RatedDownPage> {
  const from = before ? entryAt(before) : undefined;
  if (before && !from)
    throw new Refusal('invalid_request', 'before: must be the `id` of an item in this list.');
  const { items, has_more } = await readPage(store, 'rated', { before: from, limit }, async (entries) => {
    const found = await inGroups(entries, AT_ONCE, (entry) => read(store, entry));
    return found.filter((reply) => reply !== undefined);
  });
  return { replies: items, has_more };
}

async function read(store: Store, { name, time }: Entry): Promise<RatedDown | undefined> {
  const [owner = '', , id = '', promptId = ''] = name.split(':');
  const ref = store.keys.conversation(owner, id);
  await (store.archive ? store.archive.admit(owner) : requireArchiveOff(store, owner));
  const keys = [...ref.keys, ...store.keys.directory(ref.partition)];
  const stored = await store.run<Stored | null>('directory/read-rating', keys, [name, promptId]);
  if (!stored) return undefined;
  const [prompt, reply, feedback, userId] = stored;
  const { id: reply_id, text, model, agent }: Message = JSON.parse(reply);
  return {
    id: cursorOf({ name, time }),
    rated_at: new Date(time).toISOString(),
    user_id: userId ? JSON.parse(userId) : undefined,
    owner,
    conversation_id: id,
    reply_id,
    comment: JSON.parse(feedback).comment,
    prompt: excerpt(JSON.parse(prompt).text),
    reply: excerpt(text),
    model,
    agent,
  };
}

function excerpt(text: string): string {
  if (text.length <= EXCERPT_CHARACTERS) return text;
  return `${dropHalfCharacter(text.slice(0, EXCERPT_CHARACTERS))}…`;
}
