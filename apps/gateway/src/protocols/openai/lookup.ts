import { createHash, randomBytes } from 'node:crypto';
import {
  type ConversationRef,
  findResponse,
  hasLimits,
  operatorOwner,
  operatorSessionIn,
  readLog,
  type Session,
  type Store,
  type StoredResponse,
} from '@turnwire/core/store';
import type { Access } from '../../auth/access.ts';
import { stow } from '../../off-heap.ts';
import type { Asked, Stored } from './asked.ts';

/** ADMIN_KEY's own responses may be in any partition. Two more digits name it, where it is not the first. */
const RESPONSE_ID = /^resp_[0-9a-f]{32}([0-9a-f]{2})?$/;

/** Short, because each logged delta repeats it. */
const PROMPT_ID = 'input';

/** A response, and the session by which its caller reaches it. */
export interface Found {
  session: Session;
  stored: Stored;
}

/** Where a new response goes. An Idempotency-Key always leads to the same id, so a repeat meets its response. */
export async function place(
  store: Store,
  caller: Session,
  { share, idempotencyKey }: { share?: string; idempotencyKey?: string },
): Promise<Access> {
  const bytes = idempotencyKey ? sha256(`${caller.owner} ${idempotencyKey}`) : randomBytes(16);
  const id = `resp_${bytes.toString('hex', 0, 16)}`;
  if (hasLimits(caller) || store.partitions.length === 1)
    return { session: caller, ref: store.keys.response(caller.owner, id) };

  const refIn = (partition: number): ConversationRef =>
    store.keys.response(
      operatorOwner(partition),
      partition === 0 ? id : id + Buffer.of(partition).toString('hex'),
    );
  // The key may have been used before the migration, or for another user.
  const earlier = idempotencyKey
    ? await Promise.all(store.partitions.map((partition) => findResponse(store, refIn(partition))))
    : [];
  const ref = earlier.find(Boolean)?.ref ?? refIn(await partitionFor(store, share));
  return { session: await sessionAt(store, caller, ref), ref };
}

export async function find(store: Store, caller: Session, id: string): Promise<Found | undefined> {
  const match = RESPONSE_ID.exec(id);
  if (!match) return undefined;
  const owner = hasLimits(caller) ? caller.owner : operatorOwner(Number.parseInt(match[1] ?? '0', 16));
  const response = await findResponse<Asked>(store, store.keys.response(owner, id));
  return (
    response && { session: await sessionAt(store, caller, response.ref), stored: stowed(store, response) }
  );
}

export function stowed(store: Store, response: StoredResponse<Asked>): Stored {
  const { ref, origin, createdMs, request } = response;
  const { conversation } = request;
  // An Idempotency-Key gives a deleted response's id again, and the conversation would know that prompt.
  const turn = conversation
    ? {
        ref: store.keys.conversation(ref.owner, conversation.id),
        promptId: `${ref.id}-${createdMs}`,
        origin: conversation.origin,
      }
    : { ref, promptId: PROMPT_ID, origin };
  return {
    ...response,
    request: stow(request),
    turn,
    isStored: request.store,
    isBackground: !!request.background,
  };
}

/** A response keeps its own log whole. A conversation's lasts for RESUME_SECONDS. */
export async function hasEvents(store: Store, { ref, turn }: Stored): Promise<boolean> {
  return turn.ref === ref || (await readLog(store, turn.ref, turn.origin)) !== 'unknown_cursor';
}

/** A gateway of format 1 looks in the first partition alone. */
async function partitionFor(store: Store, share: string | undefined): Promise<number> {
  if (!share || !(await store.layout.isMigrated())) return 0;
  return sha256(share).readUInt32BE() % store.partitions.length;
}

async function sessionAt(store: Store, caller: Session, ref: ConversationRef): Promise<Session> {
  if (ref.owner === caller.owner) return caller;
  return { ...(await operatorSessionIn(store, ref.partition)), traceparent: caller.traceparent };
}

function sha256(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
