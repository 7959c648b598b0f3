import { Refusal } from '@turnwire/core/protocol';
import { type ConversationRef, locate, operatorSession, type Session } from '@turnwire/core/store';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { withCaller } from '../tracing.ts';
import { actingUserId } from './acting-user.ts';
import { isAdmin, isBareAdmin } from './admin-key.ts';
import { type Auth, userSession } from './login.ts';
import { bearerToken } from './request-token.ts';

/** A session, and one of its owner's conversations. */
export interface Access {
  session: Session;
  ref: ConversationRef;
}

export const ConversationParams = z.object({ id: z.string() });

/** A request is checked once, though a hook asks before its route does. */
const sessions = new WeakMap<FastifyRequest, Session>();
/** Kept apart, so that `sessionOf` never returns one. */
const operatorSessions = new WeakMap<FastifyRequest, Session>();

/** The session of a token or a login, or of the user for whom ADMIN_KEY acts. */
export async function sessionOf(
  auth: Auth,
  request: FastifyRequest,
  token = bearerToken(request),
): Promise<Session> {
  const session = sessions.get(request) ?? withCaller(auth, request, await findSession(auth, request, token));
  sessions.set(request, session);
  return session;
}

async function findSession(auth: Auth, request: FastifyRequest, token?: string): Promise<Session> {
  const userId = actingUserId(request);
  if (userId === undefined) return userSession(auth, request, token);
  if (isAdmin(auth, request)) return operatorSession(auth.store, userId);
  const isUser = await userSession(auth, request, token).then(Boolean, () => false);
  throw new Refusal(
    isUser ? 'forbidden' : 'unauthorized',
    'Turnwire-User needs the admin key as a bearer token.',
  );
}

/** For the routes that ADMIN_KEY may also call on its own account. */
export async function callerOf(auth: Auth, request: FastifyRequest): Promise<Session> {
  if (!isBareAdmin(auth, request)) return sessionOf(auth, request);
  const session =
    operatorSessions.get(request) ?? withCaller(auth, request, await operatorSession(auth.store));
  operatorSessions.set(request, session);
  return session;
}

export async function accessOf(
  auth: Auth,
  request: FastifyRequest<{ Params: { id: string } }>,
  token = bearerToken(request),
): Promise<Access> {
  const session = await sessionOf(auth, request, token);
  return { session, ref: locate(auth.store, session.owner, request.params.id) };
}
