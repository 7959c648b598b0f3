import { createHash, timingSafeEqual } from 'node:crypto';
import { Refusal } from '@turnwire/core/protocol';
import type { Runtime } from '@turnwire/core/runtime';
import type { FastifyRequest } from 'fastify';
import { actingUserId } from './acting-user.ts';
import { bearerToken } from './request-token.ts';

export function isAdmin({ settings }: Runtime, request: FastifyRequest): boolean {
  const given = bearerToken(request);
  // Hashes have equal lengths, which timingSafeEqual needs.
  const hash = (text: string): Buffer => createHash('sha256').update(text).digest();
  return !!given && !!settings.ADMIN_KEY && timingSafeEqual(hash(given), hash(settings.ADMIN_KEY));
}

/** ADMIN_KEY on its own account, and not acting for a user. */
export function isBareAdmin(runtime: Runtime, request: FastifyRequest): boolean {
  return isAdmin(runtime, request) && actingUserId(request) === undefined;
}

export function requireAdmin(runtime: Runtime, request: FastifyRequest): void {
  if (!runtime.settings.ADMIN_KEY)
    throw new Refusal('forbidden', 'Users, variables, limits and agents need ADMIN_KEY to be set.');
  if (!isAdmin(runtime, request))
    throw new Refusal('unauthorized', 'This needs the admin key as a bearer token.');
}
