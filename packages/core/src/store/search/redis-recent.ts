import type { Conversation } from '../../protocol/index.ts';
import { toScored } from '../redis/sorted-sets.ts';
import type { Store } from '../redis/store.ts';
import type { Outline, TurnRecord } from './history-source.ts';
import { readOutline, readSpan } from './redis-outline.ts';

const RECENT_CONVERSATIONS = 1000;
/** Of messages as they are stored: about 20,000 ordinary ones. */
const RECENT_CHARACTERS = 16_000_000;
const READS_AT_ONCE = 8;

/** How far back a conversation has been read. */
interface Bookmark {
  id: string;
  /** No unread prompt is newer than this. */
  time: number;
  outline?: Outline;
  nextTurn?: number;
}

/**
 * Shows `visit` an owner's newest turns, and returns whether older ones were left out. It always goes on in the
 * conversations whose unread turns are newest, so that one long chat does not crowd out the others.
 */
export async function readRecent(
  store: Store,
  owner: string,
  visit: (conversation: Conversation, records: TurnRecord[]) => Promise<void>,
): Promise<boolean> {
  const { list } = store.keys.owner(owner);
  const pairs = await store.call((redis) => redis.zrevrange(list, 0, RECENT_CONVERSATIONS, 'WITHSCORES'));
  const unread: Bookmark[] = toScored(pairs).map(([id, time]) => ({ id, time }));
  const hasOlder = unread.splice(RECENT_CONVERSATIONS).length > 0;

  let characters = 0;
  while (unread.length > 0 && characters < RECENT_CHARACTERS) {
    const newest = unread.sort((a, b) => b.time - a.time).splice(0, READS_AT_ONCE);
    for (const span of await Promise.all(newest.map((bookmark) => readOn(store, owner, bookmark)))) {
      if (!span) continue;
      await visit(span.conversation, span.records);
      for (const { prompt, reply } of span.records) characters += prompt.length + (reply?.length ?? 0);
      if (span.rest) unread.push(span.rest);
    }
  }
  return hasOlder || unread.length > 0;
}

async function readOn(
  store: Store,
  owner: string,
  { id, outline: known, nextTurn }: Bookmark,
): Promise<{ conversation: Conversation; records: TurnRecord[]; rest?: Bookmark } | undefined> {
  const outline = known ?? (await readOutline(store, owner, id));
  if (!outline) return undefined;
  const records = await readSpan(store, owner, outline, nextTurn ?? outline.last, outline.first);
  const span = { conversation: outline.conversation, records };
  const oldest = records.at(-1);
  if (!oldest || oldest.turn === outline.first) return span;
  const time = Date.parse(JSON.parse(oldest.prompt).created_at);
  return { ...span, rest: { id, time, outline, nextTurn: oldest.turn - 1 } };
}
