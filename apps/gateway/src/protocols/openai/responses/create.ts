import type { FastifyReply, FastifyRequest } from 'fastify';
import { callerOf } from '../../../auth/access.ts';
import { READ_BYTES } from '../../../live/intake.ts';
import { takeBody } from '../../../off-heap.ts';
import type { Gateway } from '../../gateway.ts';
import { BadParameter, sendFailure } from '../errors.ts';
import { fileTaker } from '../request/files.ts';
import { hasEvents } from '../stored/stored.ts';
import { awaitReply } from '../turn/await-reply.ts';
import { deliver, type Outcome } from '../turn/deliver.ts';
import { idempotencyOf } from '../turn/order.ts';
import { type Prepared, prepare } from '../turn/prepare.ts';
import { approvalsIn, decideApprovals } from './approvals.ts';
import { itemsOf } from './input.ts';
import { readCurrent } from './output/read-current.ts';
import { Translation } from './output/translation.ts';
import { readInput } from './read-input.ts';
import { resolveReferences } from './references.ts';
import { type CreateBody, conversationIdOf, parametersOf } from './request.ts';
import { streamResponse } from './stream.ts';

type CreateRequest = FastifyRequest<{ Body: CreateBody }>;

interface TakenIn {
  prepared: Prepared;
  isStreamed: boolean;
  isApproval?: boolean;
}

/** Starts or continues a response, and delivers it. */
export async function create(gateway: Gateway, request: CreateRequest, reply: FastifyReply): Promise<void> {
  const { prepared, isStreamed, isApproval } = await takeIn(gateway, request);
  const { stored } = prepared;

  async function answer(): Promise<Outcome | undefined> {
    if (isStreamed) return streamResponse(gateway, reply, prepared);
    if (!stored.isBackground && (await hasEvents(gateway.store, stored)))
      return wait(gateway, reply, prepared);
    await prepared.start?.();
    reply.send(await readCurrent(gateway.store, stored));
    return undefined;
  }
  await deliver(gateway, reply, { stored, isApproval, answer });
}

async function takeIn(gateway: Gateway, request: CreateRequest): Promise<TakenIn> {
  const { store } = gateway;
  const body = takeBody(request);
  const caller = await callerOf(gateway, request);
  const given = itemsOf(body.input);
  if (body.previous_response_id || given.some(({ type }) => type !== 'message'))
    await gateway.intake.beforeReading(request, caller.owner, READ_BYTES.response);
  const approvals = approvalsIn(body.input);
  const isStreamed = !!body.stream;
  if (approvals.length > 0)
    return {
      prepared: await decideApprovals(gateway, caller, body, approvals),
      isStreamed,
      isApproval: true,
    };

  const parameters = parametersOf(body);
  if (parameters.background && !parameters.store)
    throw new BadParameter('store', 'background needs it to be true.');
  // Before the input's files get their ids, which differ in each request.
  const idempotency = idempotencyOf(request, body);
  const items = await resolveReferences(store, caller, given);
  const utterances = await readInput(items, fileTaker(store, caller.owner));
  if (parameters.store && typeof body.input !== 'string') parameters.input = items;
  const prepared = await prepare(gateway, caller, {
    parameters,
    utterances,
    hostedTools: body.tools?.filter(({ type }) => type !== 'function'),
    conversationId: conversationIdOf(body),
    idempotency,
  });
  return { prepared, isStreamed };
}

async function wait(gateway: Gateway, reply: FastifyReply, prepared: Prepared): Promise<Outcome | undefined> {
  const translation = new Translation(prepared.stored);
  const message = await awaitReply(gateway, reply, prepared, translation);
  if (message?.error) sendFailure(reply, message.error);
  else if (message) reply.send(translation.response());
  return { needsClient: translation.needsClient || message?.status === 'awaiting_approval' };
}
