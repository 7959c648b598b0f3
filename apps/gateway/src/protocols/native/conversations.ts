import { Conversation, ConversationPage, NewConversation } from '@turnwire/core/protocol';
import {
  createConversation,
  eraseConversation,
  listConversations,
  readConversation,
  retitle,
  setMetadata,
} from '@turnwire/core/store';
import { z } from 'zod';
import { accessOf, ConversationParams as params, sessionOf } from '../../auth/access.ts';
import type { Routes } from '../gateway.ts';
import { errors, noContent } from '../response-schemas.ts';
import { Paging } from './paging.ts';

const tags = ['Conversations'];
const Changes = NewConversation.omit({ id: true }).refine(
  ({ title, metadata }) => title || metadata,
  'needs a title or metadata',
);
/** OpenAI's SDKs make conversations here too, and their first items must not be dropped in silence. */
const Wanted = NewConversation.extend({
  items: z.array(z.unknown()).max(0, 'is not supported. Send them as the input of a response.').nullish(),
});
const one = { 200: Conversation, ...errors };

export const conversationRoutes: Routes = async (app, { gateway }) => {
  const { store } = gateway;

  app.get(
    '/v1/conversations',
    {
      schema: {
        tags,
        summary: 'List conversations, the last used first',
        querystring: Paging,
        response: { 200: ConversationPage, ...errors },
      },
    },
    async (request) => listConversations(store, (await sessionOf(gateway, request)).owner, request.query),
  );

  app.post(
    '/v1/conversations',
    {
      schema: {
        tags,
        summary: 'Create a conversation',
        description: 'Where the id is taken, that conversation is returned unchanged, with 200.',
        body: Wanted.meta({ example: {} }),
        response: { 201: Conversation, ...one },
      },
    },
    async (request, reply) => {
      const { owner } = await sessionOf(gateway, request);
      const { ref, isNew } = await createConversation(store, owner, request.body);
      return reply.code(isNew ? 201 : 200).send(await readConversation(store, ref));
    },
  );

  app.get(
    '/v1/conversations/:id',
    { schema: { tags, summary: 'Read a conversation', params, response: one } },
    async (request) => readConversation(store, (await accessOf(gateway, request)).ref),
  );

  app.patch(
    '/v1/conversations/:id',
    {
      schema: {
        tags,
        summary: 'Rename a conversation, or replace its metadata',
        params,
        body: Changes,
        response: one,
      },
    },
    async (request) => {
      const { ref } = await accessOf(gateway, request);
      const { title, metadata } = request.body;
      if (title) await retitle(store, ref, title);
      if (metadata) await setMetadata(store, ref, metadata);
      return readConversation(store, ref);
    },
  );

  app.delete(
    '/v1/conversations/:id',
    { schema: { tags, summary: 'Erase a conversation', params, response: noContent } },
    async (request, reply) => {
      await eraseConversation(store, (await accessOf(gateway, request)).ref);
      return reply.code(204).send(null);
    },
  );
};
