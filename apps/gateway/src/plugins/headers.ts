import type { FastifyInstance } from 'fastify';

/** Answers are private, and hold what users wrote. So no cache may keep one, and no browser guess its type. */
export function setDefaultHeaders(app: FastifyInstance): void {
  app.addHook('onRequest', (_request, reply, done) => {
    reply.header('cache-control', 'no-store').header('x-content-type-options', 'nosniff');
    done();
  });
}
