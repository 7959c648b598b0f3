import { MAX_FRAME_BYTES } from '@turnwire/core/protocol';
import { SetupError } from '@turnwire/core/runtime';
import Fastify, { type FastifyInstance, type RouteOptions } from 'fastify';
import { TRANSFER_MS } from './live/intake.ts';
import { admitRequests } from './plugins/admission.ts';
import { errorHandler, handleErrors } from './plugins/errors.ts';
import { setDefaultHeaders } from './plugins/headers.ts';
import { serializePagesInSlices } from './plugins/history-pages.ts';
import { useJson } from './plugins/json.ts';
import { guardOrigins } from './plugins/origins.ts';
import { servePage } from './plugins/page.ts';
import { limitPipelining } from './plugins/pipelining.ts';
import { serveReference } from './plugins/reference.ts';
import { acceptSockets, HttpRequest } from './plugins/sockets.ts';
import { agUiRoute } from './protocols/ag-ui/route.ts';
import type { Gateway } from './protocols/gateway.ts';
import { healthRoutes } from './protocols/health.ts';
import { commandRoutes } from './protocols/native/commands.ts';
import { conversationRoutes } from './protocols/native/conversations.ts';
import { exportRoute } from './protocols/native/export.ts';
import { fileRoutes } from './protocols/native/files.ts';
import { messageRoutes } from './protocols/native/messages.ts';
import { modelRoutes } from './protocols/native/models.ts';
import { operatorRoutes } from './protocols/native/operator/routes.ts';
import { searchRoute } from './protocols/native/search.ts';
import { ownerRoutes } from './protocols/native/sessions/owners.ts';
import { tokenRoutes } from './protocols/native/sessions/tokens.ts';
import { streamRoutes } from './protocols/native/streams/routes.ts';
import { openAIRoutes } from './protocols/openai/routes.ts';
import { plainSocketRoute } from './protocols/plain/plain-socket.ts';

const ROUTES = [
  tokenRoutes,
  plainSocketRoute,
  streamRoutes,
  commandRoutes,
  conversationRoutes,
  messageRoutes,
  fileRoutes,
  searchRoute,
  exportRoute,
  ownerRoutes,
  operatorRoutes,
  modelRoutes,
  openAIRoutes,
  agUiRoute,
  healthRoutes,
];

export interface AppOptions {
  /** Empty, or a path without a last slash. */
  prefix: string;
  webRoot?: string;
  /** A login may rest on a cookie, which other origins may then send. */
  takesCookies?: boolean;
  onRoute?(route: RouteOptions): void;
}

export async function buildApp(gateway: Gateway, options: AppOptions): Promise<FastifyInstance> {
  const { prefix, webRoot, takesCookies, onRoute } = options;
  const app = createServer(gateway);
  if (onRoute) app.addHook('onRoute', onRoute);
  useJson(app, gateway.intake);
  setDefaultHeaders(app);
  serializePagesInSlices(app);
  handleErrors(app, gateway);
  await acceptSockets(app);
  await guardOrigins(app, gateway.settings, takesCookies);
  limitPipelining(app);
  admitRequests(app, gateway, prefix);
  await app.register((scope) => addRoutes(scope, gateway, webRoot), { prefix });
  return app;
}

async function addRoutes(app: FastifyInstance, gateway: Gateway, webRoot?: string): Promise<void> {
  await serveReference(app);
  for (const routes of ROUTES) await app.register(routes, { gateway });
  if (webRoot) await servePage(app, webRoot, gateway.settings);
}

function createServer(gateway: Gateway): FastifyInstance {
  const trusted = gateway.settings.TRUST_PROXY ?? 'false';
  const hops = { true: Number.POSITIVE_INFINITY, false: 0 }[trusted] ?? Number(trusted);
  try {
    // Fastify gets no logger: its lines hold the URL, and a socket's URL holds a token.
    return Fastify({
      http: { IncomingMessage: HttpRequest },
      bodyLimit: MAX_FRAME_BYTES,
      requestTimeout: TRANSFER_MS,
      routerOptions: { maxParamLength: 2048 },
      trustProxy: Number.isNaN(hops) ? trusted : hops > 0 && ((_address, hop) => hop < hops),
      frameworkErrors: errorHandler(gateway),
    });
  } catch (error) {
    throw new SetupError(`TRUST_PROXY: ${(error as Error).message}. Example: TRUST_PROXY=10.0.0.0/8`);
  }
}
