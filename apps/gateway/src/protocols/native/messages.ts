import { Message, MessagePage, Rating } from '@turnwire/core/protocol';
import { clearConversation, giveFeedback, readMessages } from '@turnwire/core/store';
import { z } from 'zod';
import { accessOf, ConversationParams as params } from '../../auth/access.ts';
import type { Routes } from '../gateway.ts';
import { errors, noContent } from '../response-schemas.ts';
import { Paging } from './paging.ts';

const tags = ['Conversations'];

export const messageRoutes: Routes = async (app, { gateway }) => {
  const { store } = gateway;

  app.get(
    '/v1/conversations/:id/messages',
    {
      schema: {
        tags,
        summary: 'Read a page of history, oldest first',
        params,
        querystring: Paging,
        response: { 200: MessagePage, ...errors },
      },
    },
    async (request) => readMessages(store, (await accessOf(gateway, request)).ref, request.query),
  );

  app.delete(
    '/v1/conversations/:id/messages',
    { schema: { tags, summary: 'Clear a chat', params, response: noContent } },
    async (request, reply) => {
      await clearConversation(store, (await accessOf(gateway, request)).ref);
      return reply.code(204).send(null);
    },
  );

  app.put(
    '/v1/conversations/:id/messages/:reply_id/feedback',
    {
      schema: {
        tags,
        summary: 'Rate a reply',
        params: params.extend({ reply_id: z.string() }),
        body: Rating,
        response: { 200: z.object({ message: Message }), ...errors },
      },
    },
    async (request) => {
      const { ref, session } = await accessOf(gateway, request);
      return {
        message: await giveFeedback(store, ref, request.params.reply_id, request.body, session.userId),
      };
    },
  );
};
