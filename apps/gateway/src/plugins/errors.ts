import { REFUSAL_STATUS, Refusal } from '@turnwire/core/protocol';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { type Reporter, refusalFrom } from '../refusals.ts';
import { HttpRequest } from './sockets.ts';

export function handleErrors(app: FastifyInstance, reporter: Reporter): void {
  app.setErrorHandler(errorHandler(reporter));
  app.setNotFoundHandler(noSuchRoute);
}

export function noSuchRoute(request: FastifyRequest): never {
  throw new Refusal('not_found', `There is no route ${request.method} ${request.url.split('?')[0]}.`);
}

export function errorHandler(reporter: Reporter) {
  return (error: FastifyError, request: FastifyRequest, reply: FastifyReply): void => {
    // After an upgrade no time-out of Node's applies, and a malformed URL passes by the hook that would close it.
    if (request.raw instanceof HttpRequest && request.raw.upgrade)
      reply.raw.on('finish', () => request.socket.destroy());
    reply.send({ error: refuse(reporter, reply, error).detail });
  };
}

/** Sets the status and headers that an error calls for, and leaves the body to the caller. */
export function refuse(reporter: Reporter, reply: FastifyReply, error: FastifyError): Refusal {
  const refusal = refusalFrom(reporter, clientFault(error, reply.request) ?? error);
  if (refusal.retryAfterMs) reply.header('retry-after', Math.ceil(refusal.retryAfterMs / 1000));
  if (refusal.code === 'unauthorized') reply.header('www-authenticate', 'Bearer');
  reply.code(REFUSAL_STATUS[refusal.code]);
  return refusal;
}

function clientFault(error: FastifyError, request: FastifyRequest): Refusal | undefined {
  if (error instanceof Refusal || !error.statusCode || error.statusCode >= 500) return undefined;
  if (error.statusCode === 413)
    return new Refusal('body_too_large', `The body is over ${request.routeOptions.bodyLimit} bytes.`);
  return new Refusal('invalid_request', error.message);
}
