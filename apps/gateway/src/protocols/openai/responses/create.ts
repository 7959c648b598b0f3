import { finished } from 'node:stream/promises';
import { eraseConversation, readResponseLog } from '@turnwire/core/store';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { callerOf } from '../../../auth/access.ts';
import { READ_BYTES } from '../../../live/intake.ts';
import type { Gateway } from '../../gateway.ts';
import { approvalsIn } from './input.ts';
import { readCurrent } from './lookup.ts';
import { type Prepared, prepare, prepareApprovals } from './prepare.ts';
import type { CreateBody } from './request.ts';
import { streamResponse } from './stream.ts';
import { awaitResponse } from './wait.ts';

type CreateRequest = FastifyRequest<{ Body: CreateBody }>;

interface TakenIn {
  prepared: Prepared;
  isApproval: boolean;
  isStored: boolean;
  isStreamed: boolean;
  isBackground: boolean;
}

/** Starts or continues a response, delivers it, and erases it if nobody can ever ask for it again. */
export async function create(gateway: Gateway, request: CreateRequest, reply: FastifyReply): Promise<void> {
  const idempotencyKey = request.headers['idempotency-key']?.toString() || undefined;
  const { prepared, isApproval, isStored, isStreamed, isBackground } = await takeIn(
    gateway,
    request,
    idempotencyKey,
  );
  const closed = finished(reply.raw).catch(() => {});
  let awaitsApproval = false;

  async function isOrphaned(): Promise<boolean> {
    await closed;
    const wasAnswered = reply.raw.headersSent && reply.statusCode === 200;
    if (awaitsApproval) return false;
    if (isApproval) return wasAnswered && !isStored;
    if (!idempotencyKey) return !wasAnswered || !isStored;
    // The key leads back to it, unless its prompt was refused.
    return !wasAnswered && (await readResponseLog(gateway.store, prepared.stored))?.length === 0;
  }

  try {
    if (isStreamed) await streamResponse(gateway, reply, prepared);
    else if (isBackground) await acknowledge(gateway, reply, prepared);
    else awaitsApproval = (await awaitResponse(gateway, reply, prepared)) === 'awaiting_approval';
  } finally {
    // Where this fails, the response expires.
    isOrphaned()
      .then((orphaned) => (orphaned ? eraseConversation(gateway.store, prepared.stored.ref) : undefined))
      .catch(() => {});
  }
}

/** Stores the request and lets go of its body, which would otherwise stay in memory until the reply has ended. */
async function takeIn(gateway: Gateway, request: CreateRequest, idempotencyKey?: string): Promise<TakenIn> {
  const { body } = request;
  Object.assign(request, { body: undefined });
  const caller = await callerOf(gateway, request);
  if (body.previous_response_id)
    await gateway.intake.beforeReading(request, caller.owner, READ_BYTES.response);
  const approvals = approvalsIn(body.input);
  const isApproval = approvals.length > 0;
  const prepared = isApproval
    ? await prepareApprovals(gateway, caller, body, approvals)
    : await prepare(gateway, caller, body, idempotencyKey);
  const { store: isStored, background } = prepared.stored.request();
  return {
    prepared,
    isApproval,
    isStored,
    isStreamed: body.stream ?? false,
    isBackground: background ?? false,
  };
}

async function acknowledge(
  { store }: Gateway,
  reply: FastifyReply,
  { stored, start }: Prepared,
): Promise<void> {
  await start?.();
  reply.send(await readCurrent(store, stored));
}
