import { finished } from 'node:stream/promises';
import { eraseConversation, findPrompt } from '@turnwire/core/store';
import type { FastifyReply } from 'fastify';
import type { Gateway } from '../../gateway.ts';
import type { Stored } from '../stored/stored.ts';

/** How a reply stands. It is read once the request has closed. */
export interface Outcome {
  /** The client will come back, with an approval or with the outputs of its functions. */
  readonly needsClient: boolean;
}

interface Delivery {
  stored: Stored;
  /** The request only decided approvals of a response that an earlier one made. */
  isApproval?: boolean;
  answer(): Promise<Outcome | undefined>;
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
    // The client's next request needs it. One with `store: false` then expires by itself.
    if (outcome?.needsClient && wasAnswered) return false;
    if (isApproval) return wasAnswered && !isStored;
    if (!reply.request.headers['idempotency-key']) return !wasAnswered || !isStored;
    // A repeat with the same Idempotency-Key must find it, unless its prompt was refused.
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
