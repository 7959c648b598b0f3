// A response of OpenAI's API is one turn in a conversation of its own, which starts with copies of the earlier
// turns. So a branch changes nothing that exists. Its log is never trimmed, and is the source of all that is read.
import type { LoggedEvent } from '../../../protocol/index.ts';
import { useFiles } from '../../files/use.ts';
import { unauthorized } from '../../redis/errors.ts';
import type { ConversationRef } from '../../redis/keys.ts';
import type { Store } from '../../redis/store.ts';
import { dropConversation } from '../erase.ts';
import { readLog } from '../log.ts';
import { readState } from '../read-state.ts';
import type { Past } from './inheritance.ts';

export interface StoredResponse<Request> {
  ref: ConversationRef;
  request: Request;
  createdMs: number;
  /** The cursor before its first event. */
  origin: string;
}

/** Each new response checks this many others, so about one in as many entries of the index is stale. */
const SAMPLED_RESPONSES = 5;

/** Safe to repeat: where the response exists, it is returned as it was. */
export async function createResponse<Request extends { store: boolean }>(
  store: Store,
  ref: ConversationRef,
  request: Request,
  { turns, tokens }: Past,
): Promise<StoredResponse<Request>> {
  const records = turns.flatMap(({ prompt, reply, progress }, index) =>
    Object.entries({ prompt: JSON.stringify(prompt), reply: JSON.stringify(reply), progress }).flatMap(
      ([kind, json]) => (json ? [`${kind}:${index + 1}`, json] : []),
    ),
  );
  const stored = await store.run<[string, string] | null>(
    'conversations/responses/create-response',
    ref.keys,
    [
      ref.id,
      request.store ? 'stored' : 'unstored',
      JSON.stringify(request),
      store.settings.RESPONSE_RETENTION_SECONDS * 1000,
      JSON.stringify({ start: 1, tokens }),
      turns.length,
      ...records,
    ],
  );
  if (!stored) throw unauthorized();
  const inherited = turns.flatMap(({ prompt, reply }) => [...(prompt.files ?? []), ...(reply?.files ?? [])]);
  await useFiles(
    store,
    ref,
    inherited.map(({ id }) => id),
  );
  // Where this fails, the next response does it.
  unlistExpired(store, ref.owner).catch(() => {});
  return parse(ref, ...stored);
}

export async function findResponse<Request>(
  store: Store,
  ref: ConversationRef,
): Promise<StoredResponse<Request> | undefined> {
  const [[request, created], ownerCreated] = await Promise.all([
    readState(store, ref, 'request', 'created'),
    store.call((redis) => redis.hget(store.keys.owner(ref.owner).record, 'created')),
  ]);
  if (!request || !created || !ownerCreated) return undefined;
  if (Number(created) >= Number(ownerCreated)) return parse(ref, request, created);
  // Older than its owner, so an erasure missed it: format 1 could drop a response from the index too early.
  await dropConversation(store, ref);
  return undefined;
}

/** All of a response's events so far, or nothing where it is gone. */
export async function readResponseLog(
  store: Store,
  { ref, origin }: Pick<StoredResponse<unknown>, 'ref' | 'origin'>,
): Promise<LoggedEvent[] | undefined> {
  const events: LoggedEvent[] = [];
  for (;;) {
    const after = events.at(-1)?.cursor ?? origin;
    const page = await readLog(store, ref, after);
    if (typeof page === 'string') return undefined;
    events.push(...page[1].map((json) => JSON.parse(json)));
    if (!page[0]) break;
  }
  await store.replicated(ref.partition);
  return events;
}

/** Where the events of a conversation's next turn will follow. Nothing, where there is no such conversation. */
export async function readLastCursor(store: Store, ref: ConversationRef): Promise<string | undefined> {
  return (await readState(store, ref, 'last'))[0] ?? undefined;
}

/** Only a look at its keys tells that a response has expired: its retention may have been another than today's. */
async function unlistExpired(store: Store, owner: string): Promise<void> {
  const { partition, responses } = store.keys.owner(owner);
  const ids = await store.call((redis) => redis.zrandmember(responses, SAMPLED_RESPONSES));
  const metas = ids.map((id) => store.keys.response(owner, id).meta);
  const keys = [responses, store.keys.archive(partition).marker, ...metas];
  await store.run('conversations/responses/unlist-expired', keys, [
    store.settings.RESPONSE_RETENTION_SECONDS * 1000,
    ...ids,
  ]);
}

function parse<Request>(ref: ConversationRef, request: string, created: string): StoredResponse<Request> {
  return { ref, request: JSON.parse(request), createdMs: Number(created), origin: `${created}-0` };
}
