import { isUtf8 } from 'node:buffer';
import { Refusal } from '@turnwire/core/protocol';
import type { FastifyRequest } from 'fastify';
import { MAX_USER_ID_LENGTH } from './identity.ts';

/** The id in `Turnwire-User`. Nothing in it is unescaped, or one user could choose an id that spells another's. */
export function actingUserId({ headers, raw }: FastifyRequest): string | undefined {
  if (headers['turnwire-user'] === undefined) return undefined;
  // A request from Fastify's `inject` has only `headers`.
  const [latin1 = '', ...others] = raw.headersDistinct?.['turnwire-user'] ?? [
    String(headers['turnwire-user']),
  ];
  // Node reads a header as Latin-1, and fetch writes one so. Most other clients write UTF-8.
  const bytes = Buffer.from(latin1, 'latin1');
  const userId = isUtf8(bytes) ? bytes.toString() : latin1;
  if (userId !== '' && userId.length <= MAX_USER_ID_LENGTH && others.length === 0) return userId;
  throw new Refusal(
    'invalid_request',
    `Turnwire-User: must be sent once, with a user id of 1 to ${MAX_USER_ID_LENGTH} characters.`,
  );
}
