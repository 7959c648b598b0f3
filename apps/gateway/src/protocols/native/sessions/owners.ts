import { OwnerUsage, SessionInfo } from '@turnwire/core/protocol';
import {
  eraseOwner,
  homeConversation,
  ownerOfUser,
  readOwnerUsage,
  revokeSession,
} from '@turnwire/core/store';
import { z } from 'zod';
import { sessionOf } from '../../../auth/access.ts';
import { requireAdmin } from '../../../auth/admin-key.ts';
import type { Routes } from '../../gateway.ts';
import { errors, noContent } from '../../response-schemas.ts';
import { sessionInfo } from './session-info.ts';

const tags = ['Sessions'];
const admin = {
  tags: ['Users'],
  description: 'The bearer token is ADMIN_KEY.',
  params: z.object({ user_id: z.string().min(1) }),
};

export const ownerRoutes: Routes = async (app, { gateway }) => {
  const { store } = gateway;

  app.get(
    '/v1/session',
    { schema: { tags, summary: 'Read and renew the session', response: { 200: SessionInfo, ...errors } } },
    async (request) => {
      const session = await sessionOf(gateway, request);
      return sessionInfo(store, session, await homeConversation(store, session.owner));
    },
  );

  app.delete(
    '/v1/session',
    { schema: { tags, summary: 'Revoke the token and close its sockets', response: noContent } },
    async (request, reply) => {
      await revokeSession(store, await sessionOf(gateway, request));
      return reply.code(204).send(null);
    },
  );

  app.get(
    '/v1/usage',
    { schema: { tags, summary: "Read the owner's usage", response: { 200: OwnerUsage, ...errors } } },
    async (request) => readOwnerUsage(store, (await sessionOf(gateway, request)).owner),
  );

  app.get(
    '/v1/users/:user_id/usage',
    { schema: { ...admin, summary: "Read a user's usage", response: { 200: OwnerUsage, ...errors } } },
    async (request) => {
      requireAdmin(gateway, request);
      return readOwnerUsage(store, ownerOfUser(request.params.user_id));
    },
  );

  app.delete(
    '/v1/users/:user_id',
    { schema: { ...admin, summary: "Erase a user's conversations and tokens", response: noContent } },
    async (request, reply) => {
      requireAdmin(gateway, request);
      await eraseOwner(store, ownerOfUser(request.params.user_id));
      return reply.code(204).send(null);
    },
  );
};
