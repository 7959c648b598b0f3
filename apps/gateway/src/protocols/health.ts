import { z } from 'zod';
import type { Routes } from './gateway.ts';

const Health = z.object({ status: z.enum(['ok', 'draining', 'no_redis']) });
const open = { tags: ['Health'], security: [] };

export const healthRoutes: Routes = async (app, { gateway }) => {
  app.get(
    '/test',
    {
      schema: {
        ...open,
        summary: 'Say that the API is online',
        response: { 200: z.object({ msg: z.string() }) },
      },
    },
    async () => ({ msg: 'API is Online' }),
  );

  app.get(
    '/healthz',
    { schema: { ...open, summary: 'The process lives', response: { 200: Health } } },
    async () => ({
      status: 'ok' as const,
    }),
  );

  app.get(
    '/readyz',
    { schema: { ...open, summary: 'The process can serve', response: { 200: Health, 503: Health } } },
    async (_request, reply) => {
      if (gateway.connections.draining) return reply.code(503).send({ status: 'draining' });
      if (!(await gateway.store.ping())) return reply.code(503).send({ status: 'no_redis' });
      return reply.send({ status: 'ok' });
    },
  );
};
