import type { Command, Notice } from '@turnwire/core/protocol';
import { cancel, cursorOf, deliverResult, selectVersion } from '@turnwire/core/store';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import {
  type Access,
  accessOf,
  bearerOrQueryToken,
  ConversationParams,
  queryText,
} from '../../auth/access.ts';
import { dataFrame, serveEventStream } from '../../live/event-stream.ts';
import { serveSocket } from '../../live/socket.ts';
import { parseJson, refusalFrom } from '../../refusals.ts';
import { approve, parseCommand, sendPrompt } from '../commands.ts';
import type { Gateway, Routes } from '../gateway.ts';
import { eventStream } from '../response-schemas.ts';
import { claimForSocket } from './socket-claims.ts';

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

/** Carries out one frame. Success shows in the log, so most commands have no answer of their own. */
async function obey(
  gateway: Gateway,
  access: Access,
  socket: WebSocket,
  text: string,
): Promise<Notice | undefined> {
  let frame: unknown;
  try {
    frame = parseJson(text);
    return await run(gateway, access, socket, parseCommand(frame));
  } catch (error) {
    const { id, call_id } = (frame ?? {}) as { id?: unknown; call_id?: unknown };
    const subject = id ?? call_id;
    const { detail } = refusalFrom(gateway, error);
    return { type: 'error', ...detail, id: typeof subject === 'string' ? subject.slice(0, 200) : undefined };
  }
}

async function run(
  gateway: Gateway,
  access: Access,
  socket: WebSocket,
  command: Command,
): Promise<Notice | undefined> {
  switch (command.type) {
    case 'send': {
      const receipt = await sendPrompt(gateway, access, command);
      return receipt.type === 'message.duplicate' ? receipt : undefined;
    }
    case 'cancel':
      await cancel(gateway.store, access.ref, command.id);
      return undefined;
    case 'approve':
      await approve(gateway, access, command);
      return undefined;
    case 'claim':
      await claimForSocket(gateway.store, access.ref, socket, command);
      return { type: 'call.claimed', call_id: command.call_id };
    case 'result':
      await deliverResult(gateway.store, access.ref, command);
      return undefined;
    case 'select':
      await selectVersion(gateway.store, access.ref, command.id);
      return undefined;
    case 'heartbeat':
      return command;
  }
}
