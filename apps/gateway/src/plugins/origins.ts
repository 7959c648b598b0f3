import cors from '@fastify/cors';
import { Refusal } from '@turnwire/core/protocol';
import type { Settings } from '@turnwire/core/settings';
import type { FastifyInstance, FastifyRequest } from 'fastify';

export async function guardOrigins(app: FastifyInstance, settings: Settings): Promise<void> {
  app.addHook('onRequest', async (request) => {
    // A socket is checked once it is open, so that the browser can read the reason.
    if (!request.ws) checkOrigin(settings, request);
  });
  await app.register(cors, {
    origin: true,
    methods: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
    exposedHeaders: ['retry-after'],
    maxAge: 7200,
  });
}

/** Programs send no origin, and the gateway's own page is always allowed. */
export function checkOrigin({ ALLOWED_ORIGINS: allowed }: Settings, { headers, host }: FastifyRequest): void {
  const { origin } = headers;
  if (!allowed || !origin || allowed.includes('*') || allowed.includes(origin)) return;
  if (origin.split('://')[1] === host) return;
  throw new Refusal('origin_not_allowed', 'This origin is not in ALLOWED_ORIGINS.');
}
