import type { ServerResponse } from 'node:http';
import type { Runtime } from '@turnwire/core/runtime';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { LAST_REQUESTS_MS, openGateway } from '../open-gateway.ts';
import { type Authenticate, HostLogin } from './host-login.ts';
import { Upgrades } from './upgrades.ts';

interface MountOptions {
  webRoot: string;
  authenticate?: Authenticate;
}

/**
 * Serves a gateway under a host's prefix. The gateway stays a Fastify app of its own, since a plugin would inherit the
 * host's decorators, serializers and limits. The host routes each request and runs its hooks, and then hands it over.
 */
export async function mountGateway(
  host: FastifyInstance,
  runtime: Runtime,
  { webRoot, authenticate }: MountOptions,
): Promise<void> {
  const prefix = host.prefix.replace(/\/$/, '');
  const hostLogin = authenticate && new HostLogin(authenticate, runtime.settings);
  const upgrades = new Upgrades(host);
  const underWay = new Set<ServerResponse>();
  const paths = new Set(prefix ? ['/', '/*'] : []);

  const { app, drain, close } = await openGateway(
    runtime,
    {
      prefix,
      webRoot: prefix ? webRoot : undefined,
      takesCookies: hostLogin !== undefined,
      onRoute({ url, websocket }) {
        if (websocket) upgrades.claim(url);
        // Without a prefix, `/` and all unknown paths remain the host's.
        if (!prefix && url !== '*') paths.add(url.replace(/^(\/[^/]+\/).*/, '$1*'));
      },
    },
    hostLogin?.login,
  );

  let stopped: Promise<void> | undefined;
  async function stop(): Promise<void> {
    await drain();
    const cutOff = (): void => underWay.forEach((response) => void response.destroy());
    const deadline = setTimeout(cutOff, LAST_REQUESTS_MS);
    await Promise.all([...underWay].map((response) => new Promise((done) => response.once('close', done))));
    clearTimeout(deadline);
    // The host looked for idle connections when it began to close, and would keep these until they time out.
    host.server.closeIdleConnections?.();
    await close();
  }
  // Not awaited here: a drain may outlast the host's `pluginTimeout`, which would skip its other hooks.
  host.addHook('preClose', async () => {
    stopped = stop();
  });
  host.addHook('onClose', () => stopped ?? stop());

  function handOver(request: FastifyRequest, reply: FastifyReply): void {
    const { raw: response } = reply;
    if (request.raw.readableDidRead) throw new Error('A hook has read a body that is meant for Turnwire.');
    hostLogin?.note(reply);
    reply.hijack();
    if (response.destroyed || upgrades.passOn(request.raw, app.server)) return;
    for (const [name, value] of Object.entries(reply.getHeaders())) {
      if (value !== undefined) response.setHeader(name, value);
    }
    underWay.add(response.once('close', () => underWay.delete(response)));
    app.routing(request.raw, response);
  }

  await app.ready();
  // The gateway reads a body itself, once it knows the sender.
  host.removeAllContentTypeParsers();
  host.addContentTypeParser('*', (_request, _body, done) => done(null));
  // A socket's query holds a token, which must stay out of the host's log.
  const req = ({ method, url, ip }: FastifyRequest) => ({
    method,
    url: url.split('?')[0],
    remoteAddress: ip,
  });
  const options = { schema: { hide: true }, logSerializers: { req } };
  for (const path of paths) host.all(path, options, handOver);
}
