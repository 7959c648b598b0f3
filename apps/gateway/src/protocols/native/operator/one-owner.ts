import { Conversation, ConversationPage, MessagePage, Owner } from '@turnwire/core/protocol';
import {
  type ConversationRef,
  eraseOwner,
  listConversations,
  locate,
  readConversation,
  readMessages,
  readOwner,
} from '@turnwire/core/store';
import { z } from 'zod';
import type { Routes } from '../../gateway.ts';
import { errors, noContent } from '../../response-schemas.ts';
import { Paging } from '../paging.ts';
import { about } from './about.ts';

const OfOwner = z.object({
  owner: z.string().regex(/^[au][\da-f]{20,32}$/, 'must be the `owner` of a user or a reply'),
});
const OfConversation = OfOwner.extend({ id: z.string() });

/** One user or anonymous session, with its conversations. */
export const oneOwnerRoutes: Routes = async (app, { gateway }) => {
  const { store } = gateway;

  async function find({ owner, id }: z.infer<typeof OfConversation>): Promise<ConversationRef> {
    await store.archive?.admit(owner);
    return locate(store, owner, id);
  }

  app.get(
    '/v1/owners/:owner',
    {
      schema: {
        ...about,
        summary: 'Read a user or an anonymous session',
        params: OfOwner,
        response: { 200: Owner, ...errors },
      },
    },
    (request) => readOwner(store, request.params.owner),
  );

  app.delete(
    '/v1/owners/:owner',
    {
      schema: {
        ...about,
        summary: 'Erase a user or an anonymous session',
        params: OfOwner,
        response: noContent,
      },
    },
    async (request, reply) => {
      await eraseOwner(store, request.params.owner);
      return reply.code(204).send(null);
    },
  );

  app.get(
    '/v1/owners/:owner/conversations',
    {
      schema: {
        ...about,
        summary: "List an owner's conversations",
        params: OfOwner,
        querystring: Paging,
        response: { 200: ConversationPage, ...errors },
      },
    },
    async ({ params: { owner }, query }) => {
      await store.archive?.admit(owner);
      return listConversations(store, owner, query);
    },
  );

  app.get(
    '/v1/owners/:owner/conversations/:id',
    {
      schema: {
        ...about,
        summary: "Read an owner's conversation",
        params: OfConversation,
        response: { 200: Conversation, ...errors },
      },
    },
    async (request) => readConversation(store, await find(request.params)),
  );

  app.get(
    '/v1/owners/:owner/conversations/:id/messages',
    {
      schema: {
        ...about,
        summary: "Read a page of an owner's history",
        params: OfConversation,
        querystring: Paging,
        response: { 200: MessagePage, ...errors },
      },
    },
    async (request) => readMessages(store, await find(request.params), request.query),
  );
};
