import type { Socket } from 'node:net';
import { Refusal } from '@turnwire/core/protocol';
import type { FastifyInstance } from 'fastify';

const MAX_PIPELINED = 128;

/** Node stops reading a connection's requests only when unsent answers pile up. Refusals pile up quickly and cheaply. */
export function limitPipelining(app: FastifyInstance): void {
  const unanswered = new WeakMap<Socket, number>();

  function count(socket: Socket, change: number): number {
    const total = (unanswered.get(socket) ?? 0) + change;
    unanswered.set(socket, total);
    return total;
  }

  app.addHook('onRequest', ({ socket }, reply, done) => {
    reply.raw.on('finish', () => count(socket, -1));
    if (count(socket, 1) <= MAX_PIPELINED) return done();
    done(new Refusal('rate_limited', `One connection may have ${MAX_PIPELINED} unanswered requests.`, 1000));
  });
}
