import cors from '@fastify/cors';
import type { Settings } from '@turnwire/core/settings';
import type { FastifyInstance } from 'fastify';
import { checkOrigin } from '../auth/origin.ts';

export async function guardOrigins(
  app: FastifyInstance,
  settings: Settings,
  takesCookies = false,
): Promise<void> {
  app.addHook('onRequest', async (request) => {
    // A socket is checked once it is open, so that the browser can read the reason.
    if (!request.ws) checkOrigin(settings, request);
  });
  await app.register(cors, {
    origin: true,
    credentials: takesCookies,
    methods: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
    exposedHeaders: ['retry-after'],
    maxAge: 7200,
  });
}
