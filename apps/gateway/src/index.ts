import type { AddressInfo } from 'node:net';
import { type Runtime, type Service, SetupError } from '@turnwire/core/runtime';
import { Hub, SocketCounter } from '@turnwire/core/store';
import { buildApp } from './app.ts';
import { Connections } from './live/connections.ts';
import { Intake } from './live/intake.ts';
import { createMeters } from './meters.ts';
import { ModelCatalog } from './protocols/model-catalog.ts';

const LAST_REQUESTS_MS = 3000;

export async function startGateway(
  runtime: Runtime,
  { webRoot }: { webRoot?: string } = {},
): Promise<Service & { url: string }> {
  const { settings, store } = runtime;
  const connections = new Connections();
  const hub = new Hub(store);
  const meters = createMeters(runtime.metrics, connections);
  const app = await buildApp(
    {
      ...runtime,
      hub,
      connections,
      socketCounter: new SocketCounter(store),
      intake: new Intake(),
      meters,
      modelCatalog: new ModelCatalog(store),
    },
    webRoot,
  );

  try {
    await app.listen({ host: settings.HOST, port: settings.PORT, backlog: 4096 });
  } catch (error) {
    hub.close();
    if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
    throw new SetupError(
      `HOST and PORT: cannot listen on ${settings.HOST}:${settings.PORT} (${(error as Error).message}). ` +
        'Example: HOST=127.0.0.1 PORT=3501',
    );
  }
  const host = settings.HOST.includes(':') ? `[${settings.HOST}]` : settings.HOST;

  return {
    url: `http://${host}:${(app.server.address() as AddressInfo).port}`,
    async stop() {
      await connections.drain(settings.DRAIN_SECONDS * 1000);
      const deadline = setTimeout(() => app.server.closeAllConnections(), LAST_REQUESTS_MS);
      await app.close();
      clearTimeout(deadline);
      hub.close();
    },
  };
}
