import { createHash, randomBytes } from 'node:crypto';
import {
  type ConversationRef,
  findResponse,
  readResponseLog,
  type Session,
  type Store,
} from '@turnwire/core/store';
import { noSuchResponse } from './errors.ts';
import type { Asked, Stored } from './request.ts';
import type { WireResponse } from './response.ts';
import { Translation } from './translation.ts';

const RESPONSE_ID = /^resp_[0-9a-f]{32}$/;

/** An Idempotency-Key always leads to the same id, so a repeated request meets its own response. */
export function newRef(store: Store, { owner }: Session, idempotencyKey?: string): ConversationRef {
  const bytes = idempotencyKey
    ? createHash('sha256').update(`${owner} ${idempotencyKey}`).digest()
    : randomBytes(16);
  return store.keys.response(owner, `resp_${bytes.toString('hex', 0, 16)}`);
}

export async function find(store: Store, { owner }: Session, id: string): Promise<Stored | undefined> {
  return RESPONSE_ID.test(id) ? findResponse<Asked>(store, store.keys.response(owner, id)) : undefined;
}

export async function readCurrent(store: Store, stored: Stored): Promise<WireResponse> {
  const log = await readResponseLog(store, stored);
  if (!log) throw noSuchResponse();
  const translation = new Translation(stored);
  for (const event of log) translation.take(event);
  return translation.response();
}
