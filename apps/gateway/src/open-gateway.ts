import type { Runtime } from '@turnwire/core/runtime';
import { Hub, SocketCounter } from '@turnwire/core/store';
import type { FastifyInstance } from 'fastify';
import { type AppOptions, buildApp } from './app.ts';
import type { Login } from './auth/login.ts';
import { Connections } from './live/connections.ts';
import { Intake } from './live/intake.ts';
import { createMeters } from './meters.ts';
import { ModelCatalog } from './protocols/model-catalog.ts';
import { warnOfUnsentWebhooks } from './unsent-webhooks.ts';

/** How long a drained gateway waits for the requests that are still under way. */
export const LAST_REQUESTS_MS = 3000;

interface OpenGateway {
  app: FastifyInstance;
  /** Ends the sockets and event streams. */
  drain(): Promise<void>;
  close(): Promise<void>;
}

/** A whole gateway that listens nowhere. It gets a port of its own, or its requests from a host's server. */
export async function openGateway(
  runtime: Runtime,
  options: AppOptions,
  hostLogin?: Login,
): Promise<OpenGateway> {
  const { settings, store, log } = runtime;
  const hasJwt = settings.JWT_JWKS_URL || settings.JWT_SECRET;
  const jwtLogin = hasJwt ? (await import('./auth/jwt.ts')).jwtLogin(settings, log) : undefined;
  const connections = new Connections();
  const hub = new Hub(store);
  const gateway = {
    ...runtime,
    logins: [jwtLogin, hostLogin].filter((login) => login !== undefined),
    hub,
    connections,
    socketCounter: new SocketCounter(store),
    intake: new Intake(),
    meters: createMeters(runtime.metrics, connections),
    modelCatalog: new ModelCatalog(store),
  };
  const app = await buildApp(gateway, options).catch((error: unknown) => {
    hub.close();
    throw error;
  });
  warnOfUnsentWebhooks(runtime);
  return {
    app,
    drain: () => connections.drain(settings.DRAIN_SECONDS * 1000),
    close: () => app.close().finally(() => hub.close()),
  };
}
