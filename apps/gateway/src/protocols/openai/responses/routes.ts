import { cancel, eraseConversation } from '@turnwire/core/store';
import type { FastifyRequest } from 'fastify';
import { callerOf, ConversationParams as params } from '../../../auth/access.ts';
import { READ_BYTES } from '../../../live/intake.ts';
import type { Routes } from '../../gateway.ts';
import { AS_AT_OPENAI, BadParameter, noSuchResponse } from '../errors.ts';
import { type Found, lookUpResponse } from '../stored/lookup.ts';
import { create } from './create.ts';
import { ItemsQuery, pageOf, readInputItems } from './input-items.ts';
import { readCurrent } from './output/read-current.ts';
import { CreateBody, RetrieveQuery } from './request.ts';
import { streamResponse } from './stream.ts';

const shared = { ...AS_AT_OPENAI, tags: ['OpenAI Responses'] };

export const responseRoutes: Routes = async (app, { gateway }) => {
  const { store } = gateway;

  async function target(request: FastifyRequest<{ Params: { id: string } }>): Promise<Found> {
    const caller = await callerOf(gateway, request);
    await gateway.intake.beforeReading(request, caller.owner, READ_BYTES.response);
    const found = await lookUpResponse(store, caller, request.params.id);
    if (!found?.stored.isStored) throw noSuchResponse();
    return found;
  }

  app.post(
    '/v1/responses',
    { schema: { ...shared, summary: 'Create a response', body: CreateBody } },
    async (request, reply) => {
      await create(gateway, request, reply);
      return reply;
    },
  );

  app.get(
    '/v1/responses/:id',
    {
      exposeHeadRoute: false,
      schema: { ...shared, summary: 'Read or stream a response', params, querystring: RetrieveQuery },
    },
    async (request, reply) => {
      const found = await target(request);
      const { stream, starting_after } = request.query;
      if (stream) return void (await streamResponse(gateway, reply, found, starting_after));
      if (starting_after !== undefined) throw new BadParameter('starting_after', 'needs stream=true.');
      return readCurrent(store, found.stored);
    },
  );

  app.get(
    '/v1/responses/:id/input_items',
    { schema: { ...shared, summary: "List a response's input", params, querystring: ItemsQuery } },
    async (request) => pageOf(await readInputItems(store, (await target(request)).stored), request.query),
  );

  app.post(
    '/v1/responses/:id/cancel',
    { schema: { ...shared, summary: 'Cancel a response', params } },
    async (request) => {
      const { stored } = await target(request);
      const { ref, promptId } = stored.turn;
      // In a conversation, the turn that runs may be another.
      await cancel(store, ref, ref === stored.ref ? undefined : promptId);
      return readCurrent(store, stored);
    },
  );

  app.delete(
    '/v1/responses/:id',
    { schema: { ...shared, summary: 'Erase a response', params } },
    async (request) => {
      const { ref } = (await target(request)).stored;
      await eraseConversation(store, ref);
      return { id: ref.id, object: 'response', deleted: true };
    },
  );
};
