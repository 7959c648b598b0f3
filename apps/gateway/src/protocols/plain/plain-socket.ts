import { randomUUID } from 'node:crypto';
import { homeConversation } from '@turnwire/core/store';
import { sessionOf } from '../../auth/access.ts';
import { bearerOrQueryToken } from '../../auth/request-token.ts';
import { serveSocket } from '../../live/socket.ts';
import { sendPrompt } from '../commands.ts';
import type { Routes } from '../gateway.ts';
import { plainFrame, plainReplies } from './plain-replies.ts';

/** Text in, one frame for each finished reply out. */
export const plainSocketRoute: Routes = async (app, { gateway }) => {
  const { store } = gateway;

  app.get('/chat', { websocket: true, schema: { hide: true } }, (socket, request) =>
    serveSocket(gateway, socket, request, {
      access: async () => {
        const session = await sessionOf(gateway, request, bearerOrQueryToken(request));
        return { session, ref: await homeConversation(store, session.owner) };
      },
      translate: plainReplies(),
      receive: async (text, access) => {
        await sendPrompt(gateway, access, { text, client_tools: false });
        return undefined;
      },
      refuse: ({ detail }) => plainFrame(randomUUID(), '', new Date().toISOString(), detail),
    }),
  );
};
