import { type IncomingMessage, type Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { Server as TlsServer } from 'node:tls';
import type { FastifyInstance } from 'fastify';

type Upgrade = [request: IncomingMessage, socket: Socket, head: Buffer];

/**
 * Takes the handshakes for the gateway's sockets from a host's server. Every `upgrade` listener answers all that it
 * hears, as those of `ws` and `@fastify/websocket` do. So ours are picked out in `emit`, before any of them hears.
 */
export class Upgrades {
  private readonly paths: RegExp[] = [];
  private readonly taken = new WeakMap<IncomingMessage, { head: Buffer; response: ServerResponse }>();

  constructor(private readonly host: FastifyInstance) {
    const { server } = host;
    const emit: (event: string, ...args: unknown[]) => boolean = server.emit.bind(server);
    server.emit = (event: string, ...args: unknown[]) =>
      (event === 'upgrade' && this.take(...(args as Upgrade))) || emit(event, ...args);
    server.off('upgrade', ignoreOffer).on('upgrade', ignoreOffer);
  }

  /** `route` is in Fastify's notation. */
  claim(route: string): void {
    const pattern = route.replace(/[^\w/:]/g, '\\$&').replace(/:\w+/g, '[^/]*');
    this.paths.push(new RegExp(`^${pattern}(\\?|$)`));
  }

  /** Once the host's hooks have let a handshake through. Returns false for any other request. */
  passOn(request: IncomingMessage, gateway: Server): boolean {
    const upgrade = this.taken.get(request);
    upgrade?.response.detachSocket(request.socket);
    return upgrade !== undefined && gateway.emit('upgrade', request, request.socket, upgrade.head);
  }

  private take(...[request, socket, head]: Upgrade): boolean {
    const isWebSocket = request.headers.upgrade?.toLowerCase() === 'websocket';
    if (!isWebSocket || !this.paths.some((path) => path.test(request.url ?? ''))) return false;
    const response = new ServerResponse(request);
    response.assignSocket(socket.on('error', () => socket.destroy()));
    // A hook of the host's has refused it.
    response.on('finish', () => socket.destroySoon());
    this.taken.set(request, { head, response });
    this.host.routing(request, response);
    return true;
  }
}

/**
 * Node emits `upgrade` only while something listens, and otherwise ignores an offer, such as the one of HTTP/2 from
 * Java's HttpClient. So where the host has no listener of its own, this one has the request read again without it.
 */
function ignoreOffer(this: Server, ...[request, socket, head]: Upgrade): void {
  if (this.listenerCount('upgrade') > 1) return;
  const { upgrade, ...headers } = request.headersDistinct;
  const lines = Object.entries(headers).flatMap(([name, values = []]) =>
    values.map((one) => `${name}: ${one}`),
  );
  const start = [`${request.method} ${request.url} HTTP/${request.httpVersion}`, ...lines, '', ''];
  socket.unshift(Buffer.concat([Buffer.from(start.join('\r\n'), 'latin1'), head]));
  this.emit(this instanceof TlsServer ? 'secureConnection' : 'connection', socket);
}
