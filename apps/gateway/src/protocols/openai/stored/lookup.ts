import { createHash, randomBytes } from 'node:crypto';
import {
  type ConversationRef,
  findResponse,
  hasLimits,
  operatorOwner,
  operatorSessionIn,
  type Session,
  type Store,
} from '@turnwire/core/store';
import type { Access } from '../../../auth/access.ts';
import type { Asked } from '../request/parameters.ts';
import type { Stored } from './stored.ts';
import { toStored } from './stored.ts';

/** ADMIN_KEY's own responses may be in any partition. Two more digits name it, where it is not the first. */
const RESPONSE_ID = /^resp_[0-9a-f]{32}([0-9a-f]{2})?$/;

/** A response, and the session by which its caller reaches it. */
export interface Found {
  session: Session;
  stored: Stored;
}

/** Chooses a new response's id and partition. An Idempotency-Key always leads to the same id, so a repeat meets its response. */
export async function placeResponse(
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

export async function lookUpResponse(store: Store, caller: Session, id: string): Promise<Found | undefined> {
  const match = RESPONSE_ID.exec(id);
  if (!match) return undefined;
  const owner = hasLimits(caller) ? caller.owner : operatorOwner(Number.parseInt(match[1] ?? '0', 16));
  const response = await findResponse<Asked>(store, store.keys.response(owner, id));
  return (
    response && { session: await sessionAt(store, caller, response.ref), stored: toStored(store, response) }
  );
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
