import { cursorOf } from '@turnwire/core/store';
import { z } from 'zod';
import { accessOf, ConversationParams } from '../../../auth/access.ts';
import { bearerOrQueryToken, queryText } from '../../../auth/request-token.ts';
import { dataFrame, serveEventStream } from '../../../live/event-stream.ts';
import { serveSocket } from '../../../live/socket.ts';
import type { Routes } from '../../gateway.ts';
import { eventStream } from '../../response-schemas.ts';
import { obey } from './socket-commands.ts';

/** The streaming socket and SSE. Both pass the log's events on as they are. */
export const streamRoutes: Routes = async (app, { gateway }) => {
  app.get<{ Params: { id: string } }>(
    '/v1/conversations/:id/socket',
    { websocket: true, schema: { hide: true } },
    (socket, request) =>
      serveSocket(gateway, socket, request, {
        access: () => accessOf(gateway, request, bearerOrQueryToken(request)),
        after: queryText(request, 'after'),
        translate: (event, send) => send(event),
        receive: async (text, access) => {
          const notice = await obey(gateway, access, socket, text);
          return notice && JSON.stringify(notice);
        },
        refuse: (refusal) => JSON.stringify({ type: 'error', ...refusal.detail }),
      }),
  );

  app.get(
    '/v1/conversations/:id/events',
    {
      exposeHeadRoute: false,
      schema: {
        tags: ['Events'],
        summary: 'Follow a conversation as server-sent events',
        description:
          'Each `data` is a ServerEvent, and its `id` the cursor. `Last-Event-ID` wins over `after`.',
        params: ConversationParams,
        querystring: z.object({ token: z.string().optional(), after: z.string().optional() }),
        response: eventStream,
      },
    },
    async (request, reply) =>
      serveEventStream(gateway, reply, await accessOf(gateway, request, bearerOrQueryToken(request)), {
        after: request.headers['last-event-id']?.toString() || request.query.after,
        translate: (event, send) => {
          const cursor = cursorOf(event);
          send(`${cursor ? `id: ${cursor}\n` : ''}data: ${event}\n\n`);
        },
        refuse: (refusal) => dataFrame({ type: 'error', ...refusal.detail }),
      }),
  );
};
