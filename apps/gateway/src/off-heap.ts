import type { FastifyRequest } from 'fastify';

/** What is smaller costs no more than the connection that carries it. */
export const SMALL_BYTES = 16 * 1024;

/** Node keeps a string on the heap until its reader has taken it, and a full heap ends the process. */
export function forWriting(text: string): string | Buffer {
  return text.length > SMALL_BYTES ? Buffer.from(text) : text;
}

/** Keeps JSON outside the heap while its request waits for a model. Each call of the result makes a copy. */
export function stow<Json>(value: Json): () => Json {
  const kept = forWriting(JSON.stringify(value));
  return () => JSON.parse(kept.toString());
}

/** Lets go of the body, which would otherwise stay in memory until the reply has ended. */
export function takeBody<Body>(request: FastifyRequest<{ Body: Body }>): Body {
  const { body } = request;
  Object.assign(request, { body: undefined });
  return body as Body;
}
