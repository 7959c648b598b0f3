import {
  Conversation,
  ConversationPage,
  MessagePage,
  Owner,
  RatedDownPage,
  Refusal,
  Status,
  UserPage,
} from '@turnwire/core/protocol';
import {
  type ConversationRef,
  eraseOwner,
  listConversations,
  listRatedDown,
  listUsers,
  locate,
  ownerOfUser,
  readConversation,
  readMessages,
  readOwner,
  readStatus,
} from '@turnwire/core/store';
import { z } from 'zod';
import { isBareAdmin, requireAdmin } from '../../auth/access.ts';
import type { Routes } from '../gateway.ts';
import { errors, noContent } from '../response-schemas.ts';
import { Paging } from './paging.ts';

const about = { tags: ['Operator'], description: 'The bearer token is ADMIN_KEY, without Turnwire-User.' };
const OfOwner = z.object({
  owner: z.string().regex(/^[au][\da-f]{20,32}$/, 'must be the `owner` of a user or a reply'),
});
const OfConversation = OfOwner.extend({ id: z.string() });

/** What the console shows. None of it opens a session, so looking neither makes a user nor renews one. */
export const operatorRoutes: Routes = async (app, { gateway }) => {
  const { store } = gateway;

  app.addHook('onRequest', async (request) => {
    requireAdmin(gateway, request);
    if (!isBareAdmin(gateway, request))
      throw new Refusal(
        'forbidden',
        'This route is for the operator, not for a user. Leave out Turnwire-User.',
      );
  });

  async function find({ owner, id }: z.infer<typeof OfConversation>): Promise<ConversationRef> {
    await store.archive?.admit(owner);
    return locate(store, owner, id);
  }

  app.get(
    '/v1/status',
    {
      schema: {
        ...about,
        summary: 'Read the backlog, the workers and the models',
        response: { 200: Status, ...errors },
      },
    },
    () => readStatus(store),
  );

  app.get(
    '/v1/users',
    {
      schema: {
        ...about,
        summary: 'List users, the newest first',
        querystring: Paging,
        response: { 200: UserPage, ...errors },
      },
    },
    (request) => listUsers(store, request.query),
  );

  app.get(
    '/v1/users/:user_id',
    {
      schema: {
        ...about,
        summary: 'Find a user',
        params: z.object({ user_id: z.string().min(1) }),
        response: { 200: Owner, ...errors },
      },
    },
    async ({ params: { user_id } }) => ({ ...(await readOwner(store, ownerOfUser(user_id))), user_id }),
  );

  app.get(
    '/v1/rated-down',
    {
      schema: {
        ...about,
        summary: 'List the replies that are rated down, the last rated first',
        querystring: Paging,
        response: { 200: RatedDownPage, ...errors },
      },
    },
    (request) => listRatedDown(store, request.query),
  );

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
