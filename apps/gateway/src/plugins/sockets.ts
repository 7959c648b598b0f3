import { IncomingMessage } from 'node:http';
import websocket from '@fastify/websocket';
import { MAX_FRAME_BYTES, Refusal } from '@turnwire/core/protocol';
import type { FastifyInstance } from 'fastify';

/** Each piece of a frame that is not yet whole is an object on the heap. Clients send a kilobyte or more in one. */
const MAX_PIECES = 4096;

const ignore = (): void => {};

/**
 * Node takes every request that offers an upgrade away from the routes, body and all. Java's HttpClient
 * offers HTTP/2 that way by default, so only WebSocket counts as an upgrade here.
 */
export class HttpRequest extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

export async function acceptSockets(app: FastifyInstance): Promise<void> {
  // Node stops listening for a socket's errors at the upgrade, and a reset before ws takes over would throw.
  app.server.on('upgrade', (_request, socket) => socket.on('error', ignore));
  // From then on nobody answers a handshake, and Node would wait for its socket for ever.
  app.addHook('preClose', async () => void app.server.on('upgrade', (_request, socket) => socket.destroy()));
  await app.register(websocket, {
    // One frame for each turn of the event loop, so that a flood on one socket leaves room for the others.
    options: {
      maxPayload: MAX_FRAME_BYTES,
      allowSynchronousEvents: false,
      autoPong: false,
      maxFragments: MAX_PIECES,
      maxBufferedChunks: MAX_PIECES,
    },
    // ws has already sent the fitting close code, which the default handler's terminate() could cut off.
    errorHandler: ignore,
  });

  const socketRoutes = new Set<string | undefined>();
  app.addHook('onRoute', ({ websocket, url }) => void (websocket && socketRoutes.add(url)));
  app.addHook('onRequest', async ({ ws, routeOptions }) => {
    if (ws === socketRoutes.has(routeOptions.url)) return;
    throw ws
      ? new Refusal('not_found', 'There is no WebSocket at this path.')
      : new Refusal(
          'invalid_request',
          'This is a WebSocket. A proxy must pass the Upgrade and Connection headers on.',
        );
  });
}
