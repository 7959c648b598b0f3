import type { AddressInfo } from 'node:net';
import { type Runtime, type Service, SetupError } from '@turnwire/core/runtime';
import { LAST_REQUESTS_MS, openGateway } from './open-gateway.ts';

export { mountGateway } from './mount/mount-gateway.ts';

/** A gateway on HOST and PORT. */
export async function startGateway(
  runtime: Runtime,
  { webRoot }: { webRoot?: string } = {},
): Promise<Service & { url: string }> {
  const { settings } = runtime;
  const { app, drain, close } = await openGateway(runtime, { prefix: '', webRoot });
  try {
    await app.listen({ host: settings.HOST, port: settings.PORT, backlog: 4096 });
  } catch (error) {
    await close();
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
      await drain();
      const deadline = setTimeout(() => app.server.closeAllConnections(), LAST_REQUESTS_MS);
      await close();
      clearTimeout(deadline);
    },
  };
}

/** For `turnwire doctor`. Rejects with the cause where the URL gives no key set. */
export async function countSigningKeys(url: string): Promise<number> {
  const { fetchKeySet } = await import('./auth/key-set.ts');
  return (await fetchKeySet(url)).keys.length;
}
