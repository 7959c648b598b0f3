import { cancel, eraseConversation } from '@turnwire/core/store';
import type { FastifyRequest } from 'fastify';
import { type ZodType, z } from 'zod';
import { callerOf, ConversationParams as params } from '../../../auth/access.ts';
import { READ_BYTES } from '../../../live/intake.ts';
import { noSuchRoute } from '../../../plugins/errors.ts';
import type { Routes } from '../../gateway.ts';
import { create } from './create.ts';
import { BadParameter, noSuchResponse, OpenAIError, openAIErrorHandler, parseParameters } from './errors.ts';
import { type Found, find, readCurrent } from './lookup.ts';
import { CreateBody, RetrieveQuery } from './request.ts';
import { streamResponse } from './stream.ts';

const shared = {
  tags: ['OpenAI Responses'],
  description: "As in OpenAI's API. The bearer token is a session token or ADMIN_KEY.",
  response: { 200: z.unknown(), '4xx': OpenAIError, '5xx': OpenAIError },
};

/** OpenAI's Responses API. Its errors, whatever their cause, have OpenAI's shape. */
export const responseRoutes: Routes = async (app, { gateway }) => {
  const { store } = gateway;
  app.setErrorHandler(openAIErrorHandler(gateway));
  app.setValidatorCompiler<ZodType>(({ schema }) => (data) => {
    try {
      return { value: parseParameters(schema, data) };
    } catch (error) {
      return { error: error as Error };
    }
  });

  async function target(request: FastifyRequest<{ Params: { id: string } }>): Promise<Found> {
    const caller = await callerOf(gateway, request);
    await gateway.intake.beforeReading(request, caller.owner, READ_BYTES.response);
    const found = await find(store, caller, request.params.id);
    if (!found?.stored.request().store) throw noSuchResponse();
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
      if (stream) return streamResponse(gateway, reply, found, starting_after);
      if (starting_after !== undefined) throw new BadParameter('starting_after', 'needs stream=true.');
      return readCurrent(store, found.stored);
    },
  );

  app.post(
    '/v1/responses/:id/cancel',
    { schema: { ...shared, summary: 'Cancel a response', params } },
    async (request) => {
      const { stored } = await target(request);
      await cancel(store, stored.ref);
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

  app.route({
    method: ['GET', 'POST', 'DELETE'],
    url: '/v1/responses/*',
    schema: { hide: true },
    handler: noSuchRoute,
  });
};
