import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { callerOf } from '../../../auth/access.ts';
import { READ_BYTES } from '../../../live/intake.ts';
import { takeBody } from '../../../off-heap.ts';
import type { Gateway, Routes } from '../../gateway.ts';
import { AS_AT_OPENAI, openAIErrorHandler, sendFailure } from '../errors.ts';
import { fileTaker } from '../request/files.ts';
import { awaitReply } from '../turn/await-reply.ts';
import { deliver, type Outcome } from '../turn/deliver.ts';
import { idempotencyOf } from '../turn/order.ts';
import { type Prepared, prepare } from '../turn/prepare.ts';
import { streamTurn } from '../turn/stream-turn.ts';
import { TurnReader } from '../turn/turn-reader.ts';
import { Chunks, type StreamOptions } from './chunks.ts';
import { failureOf, toCompletion } from './completion.ts';
import { readMessages } from './messages.ts';
import { ChatBody, namesIn, parametersOf } from './request.ts';

type ChatRequest = FastifyRequest<{ Body: ChatBody }>;

export const chatRoute: Routes = async (app, { gateway }) => {
  const schema = { ...AS_AT_OPENAI, tags: ['OpenAI Chat Completions'], summary: 'Create a chat completion' };
  app.post('/v1/chat/completions', { schema: { ...schema, body: ChatBody } }, async (request, reply) => {
    const options = optionsOf(request);
    try {
      const prepared = await takeIn(gateway, request);
      const answer = () => (options.isStreamed ? stream : wait)(gateway, reply, prepared, options);
      await deliver(gateway, reply, { stored: prepared.stored, answer });
    } catch (error) {
      openAIErrorHandler(gateway, options.names)(error as FastifyError, request, reply);
    }
    return reply;
  });
};

function optionsOf({ body }: ChatRequest): StreamOptions & { isStreamed: boolean } {
  return {
    isStreamed: !!body.stream,
    includeUsage: !!body.stream_options?.include_usage,
    names: namesIn(body),
  };
}

async function takeIn(gateway: Gateway, request: ChatRequest): Promise<Prepared> {
  const body = takeBody(request);
  const caller = await callerOf(gateway, request);
  if (body.messages.at(-1)?.role === 'tool')
    await gateway.intake.beforeReading(request, caller.owner, READ_BYTES.response);
  return prepare(gateway, caller, {
    parameters: parametersOf(body),
    utterances: await readMessages(body.messages, fileTaker(gateway.store, caller.owner)),
    idempotency: idempotencyOf(request, body),
  });
}

async function wait(
  gateway: Gateway,
  reply: FastifyReply,
  prepared: Prepared,
  { names }: StreamOptions,
): Promise<Outcome> {
  const reader = new TurnReader(prepared.stored);
  const message = await awaitReply(gateway, reply, prepared, reader);
  const failure = message && failureOf(message);
  if (failure) sendFailure(reply, failure, names);
  else if (message) reply.send(toCompletion(prepared.stored, message, reader.isRefusal));
  return reader;
}

async function stream(
  gateway: Gateway,
  reply: FastifyReply,
  prepared: Prepared,
  options: StreamOptions,
): Promise<Outcome> {
  const chunks = new Chunks(prepared.stored, options);
  await streamTurn(gateway, reply, prepared, chunks);
  return chunks;
}
