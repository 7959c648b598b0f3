import { createHash } from 'node:crypto';
import { finished } from 'node:stream/promises';
import { eraseConversation, findPrompt } from '@turnwire/core/store';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Gateway } from '../gateway.ts';
import type { Stored } from './asked.ts';
import type { Order } from './prepare.ts';

/** It is read once the request has closed. */
export interface Outcome {
  readonly needsClient: boolean;
}

interface Delivery {
  stored: Stored;
  /** The request only decided approvals of a response that an earlier one made. */
  isApproval?: boolean;
  answer(): Promise<Outcome | undefined>;
}

export function idempotencyOf({ headers }: FastifyRequest, body: unknown): Order['idempotency'] {
  const key = headers['idempotency-key']?.toString();
  if (!key) return undefined;
  return { key, fingerprint: createHash('sha256').update(JSON.stringify(body)).digest('base64') };
}

/** Delivers a response, and then cancels and erases it if nobody can ever ask for it again. */
export async function deliver(
  { store }: Gateway,
  reply: FastifyReply,
  { stored, isApproval, answer }: Delivery,
): Promise<void> {
  const closed = finished(reply.raw).catch(() => {});
  const { isStored } = stored;
  let outcome: Outcome | undefined;

  async function isOrphaned(): Promise<boolean> {
    await closed;
    const wasAnswered = reply.raw.headersSent && reply.statusCode === 200;
    // Its decision or its function outputs are yet to come. Unless it is stored, it expires soon after its end.
    if (outcome?.needsClient && wasAnswered) return false;
    if (isApproval) return wasAnswered && !isStored;
    if (!reply.request.headers['idempotency-key']) return !wasAnswered || !isStored;
    // The key leads back to it, unless its prompt was refused.
    return !wasAnswered && !(await findPrompt(store, stored.turn.ref, stored.turn.promptId));
  }

  try {
    outcome = await answer();
  } finally {
    // Where this fails, the response expires.
    isOrphaned()
      .then((orphaned) => (orphaned ? eraseConversation(store, stored.ref) : undefined))
      .catch(() => {});
  }
}
