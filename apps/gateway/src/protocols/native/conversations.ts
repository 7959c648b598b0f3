import { Conversation, ConversationPage, MessagePage } from '@turnwire/core/protocol';
import {
  clearConversation,
  createConversation,
  eraseConversation,
  listConversations,
  readConversation,
  readMessages,
  retitle,
} from '@turnwire/core/store';
import { z } from 'zod';
import { accessOf, ConversationParams as params, sessionOf } from '../../auth/access.ts';
import type { Routes } from '../gateway.ts';
import { errors, noContent } from './response-schemas.ts';

const tags = ['Conversations'];
const Title = z.string().trim().min(1).max(200);
const one = { 200: Conversation, ...errors };

// An empty parameter, as in `?before=&limit=`, is an absent one.
const Paging = z.object({
  before: z.string().optional().describe('The id of an item; the page holds what is older.'),
  limit: z.preprocess((limit) => limit || undefined, z.coerce.number().int().min(1).max(1000).default(50)),
});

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
        body: z.object({ title: Title.optional() }),
        response: { 201: Conversation, ...errors },
      },
    },
    async (request, reply) => {
      const { owner } = await sessionOf(gateway, request);
      const ref = await createConversation(store, owner, request.body.title);
      return reply.code(201).send(await readConversation(store, ref));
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
        summary: 'Rename a conversation',
        params,
        body: z.object({ title: Title }),
        response: one,
      },
    },
    async (request) => {
      const { ref } = await accessOf(gateway, request);
      await retitle(store, ref, request.body.title);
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
};
