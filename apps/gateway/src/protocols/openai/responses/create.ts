import { finished } from 'node:stream/promises';
import { eraseConversation, readResponseLog, type Session } from '@turnwire/core/store';
import type { FastifyReply } from 'fastify';
import type { Gateway } from '../../gateway.ts';
import { approvalsIn } from './input.ts';
import { readCurrent } from './lookup.ts';
import { type Prepared, prepare, prepareApprovals } from './prepare.ts';
import type { CreateBody } from './request.ts';
import { streamResponse } from './stream.ts';
import { awaitResponse } from './wait.ts';

/** Starts or continues a response, delivers it, and erases it if nobody can ever ask for it again. */
export async function create(
  gateway: Gateway,
  reply: FastifyReply,
  session: Session,
  body: CreateBody,
  idempotencyKey?: string,
): Promise<void> {
  const approvals = approvalsIn(body.input);
  const prepared =
    approvals.length > 0
      ? await prepareApprovals(gateway, session, body, approvals)
      : await prepare(gateway, session, body, idempotencyKey);
  const { ref, request } = prepared.stored;
  const closed = finished(reply.raw).catch(() => {});
  let awaitsApproval = false;

  async function isOrphaned(): Promise<boolean> {
    await closed;
    const wasAnswered = reply.raw.headersSent && reply.statusCode === 200;
    if (awaitsApproval) return false;
    if (approvals.length > 0) return wasAnswered && !request.store;
    if (!idempotencyKey) return !wasAnswered || !request.store;
    // The key leads back to it, unless its prompt was refused.
    return !wasAnswered && (await readResponseLog(gateway.store, prepared.stored))?.length === 0;
  }

  try {
    if (body.stream) await streamResponse(gateway, reply, prepared);
    else if (request.background) await acknowledge(gateway, reply, prepared);
    else awaitsApproval = (await awaitResponse(gateway, reply, prepared)) === 'awaiting_approval';
  } finally {
    // Where this fails, the response expires.
    isOrphaned()
      .then((orphaned) => (orphaned ? eraseConversation(gateway.store, ref) : undefined))
      .catch(() => {});
  }
}

async function acknowledge(
  { store }: Gateway,
  reply: FastifyReply,
  { stored, start }: Prepared,
): Promise<void> {
  await start?.();
  reply.send(await readCurrent(store, stored));
}
