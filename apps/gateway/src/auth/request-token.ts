import type { FastifyRequest } from 'fastify';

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
