// Answers are kept under the hash of their request. Nothing here names an owner or holds a prompt.
import type { Message } from '../../protocol/index.ts';
import type { Store } from '../redis/store.ts';

type CachedAnswer = Pick<Message, 'text' | 'reasoning' | 'output'>;

export interface CacheEntry {
  agent: string;
  hash: string;
  lifeMs: number;
}

const MAX_ANSWERS_PER_AGENT = 1000;
const MAX_ANSWER_BYTES = 64 * 1024;

export async function findAnswer(
  store: Store,
  { agent, hash, lifeMs }: CacheEntry,
): Promise<CachedAnswer | undefined> {
  const json = await store.call((redis) => redis.hget(store.keys.answers(agent)[0], hash));
  if (!json) return undefined;
  const { storedAt, ...answer } = JSON.parse(json);
  return Date.now() - storedAt < lifeMs ? answer : undefined;
}

export async function cacheAnswer(
  store: Store,
  { agent, hash, lifeMs }: CacheEntry,
  { text, reasoning, output }: CachedAnswer,
): Promise<void> {
  const json = JSON.stringify({ text, reasoning, output, storedAt: Date.now() });
  if (Buffer.byteLength(json) > MAX_ANSWER_BYTES) return;
  await store.run('models/cache-answer', store.keys.answers(agent), [
    hash,
    json,
    lifeMs,
    MAX_ANSWERS_PER_AGENT,
  ]);
}
