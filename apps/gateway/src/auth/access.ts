import { createHash, timingSafeEqual } from 'node:crypto';
import { Refusal } from '@turnwire/core/protocol';
import type { Runtime } from '@turnwire/core/runtime';
import { type ConversationRef, locate, operatorSession, type Session } from '@turnwire/core/store';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { withCaller } from '../tracing.ts';
import { actingUserId } from './acting-user.ts';
import { userSession } from './login.ts';

/** A session, and one of its owner's conversations. */
export interface Access {
  session: Session;
  ref: ConversationRef;
}

export const ConversationParams = z.object({ id: z.string() });

export function bearerToken(request: FastifyRequest): string | undefined {
  return request.headers.authorization?.match(/^Bearer +(.+)$/i)?.[1];
}

/** For the routes that a browser opens without headers. */
export function bearerOrQueryToken(request: FastifyRequest): string | undefined {
  return queryText(request, 'token') ?? bearerToken(request);
}

/** Sockets have no query schema, because a failed one would refuse the handshake, which browsers cannot read. */
export function queryText(request: FastifyRequest, name: string): string | undefined {
  const value = (request.query as Record<string, unknown>)[name];
  return typeof value === 'string' ? value : undefined;
}

/** A request is checked once, though a hook asks before its route does. */
const sessions = new WeakMap<FastifyRequest, Session>();

/** The session of a token or a login, or of the user for whom ADMIN_KEY acts. */
export async function sessionOf(
  runtime: Runtime,
  request: FastifyRequest,
  token = bearerToken(request),
): Promise<Session> {
  const session =
    sessions.get(request) ?? withCaller(runtime, request, await findSession(runtime, request, token));
  sessions.set(request, session);
  return session;
}

async function findSession(runtime: Runtime, request: FastifyRequest, token?: string): Promise<Session> {
  const userId = actingUserId(request);
  if (userId === undefined) return userSession(runtime, request, token);
  if (isAdmin(runtime, request)) return operatorSession(runtime.store, userId);
  const isUser = await userSession(runtime, request, token).then(Boolean, () => false);
  throw new Refusal(
    isUser ? 'forbidden' : 'unauthorized',
    'Turnwire-User needs the admin key as a bearer token.',
  );
}

/** For the routes that ADMIN_KEY may also call on its own account. */
export async function callerOf(runtime: Runtime, request: FastifyRequest): Promise<Session> {
  if (!isBareAdmin(runtime, request)) return sessionOf(runtime, request);
  return withCaller(runtime, request, await operatorSession(runtime.store));
}

export function isBareAdmin(runtime: Runtime, request: FastifyRequest): boolean {
  return isAdmin(runtime, request) && actingUserId(request) === undefined;
}

export async function accessOf(
  runtime: Runtime,
  request: FastifyRequest<{ Params: { id: string } }>,
  token = bearerToken(request),
): Promise<Access> {
  const session = await sessionOf(runtime, request, token);
  return { session, ref: locate(runtime.store, session.owner, request.params.id) };
}

function isAdmin({ settings }: Runtime, request: FastifyRequest): boolean {
  const given = bearerToken(request);
  // Hashes have equal lengths, which timingSafeEqual needs.
  const hash = (text: string): Buffer => createHash('sha256').update(text).digest();
  return !!given && !!settings.ADMIN_KEY && timingSafeEqual(hash(given), hash(settings.ADMIN_KEY));
}

export function requireAdmin(runtime: Runtime, request: FastifyRequest): void {
  if (!runtime.settings.ADMIN_KEY)
    throw new Refusal('forbidden', 'Users, variables, limits and agents need ADMIN_KEY to be set.');
  if (!isAdmin(runtime, request))
    throw new Refusal('unauthorized', 'This needs the admin key as a bearer token.');
}
