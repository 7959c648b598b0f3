import { createServer } from 'node:http';
import type { Runtime } from '@turnwire/core/runtime';
import { collectDefaultMetrics } from 'prom-client';
import { listen, localUrl } from '../address.ts';
import { createArchiveMeters } from './archive-meters.ts';
import { createBacklogMeters } from './backlog-meters.ts';

type Answer = [status: number, body: string, contentType?: string];

/** Serves metrics and probes until the process ends, so that a drain can be watched. Resolves with its URL. */
export async function startOpsServer(
  runtime: Runtime,
  port: number,
  isServing: () => boolean,
): Promise<string> {
  const { settings, store, metrics, log } = runtime;
  collectDefaultMetrics({ register: metrics });
  const refreshBacklog = createBacklogMeters(runtime);
  const refreshArchive = store.archive && createArchiveMeters(runtime);

  async function answer(path: string | undefined): Promise<Answer> {
    if (path === '/metrics') {
      await Promise.all([refreshBacklog(), refreshArchive?.()]);
      return [200, await metrics.metrics(), metrics.contentType];
    }
    if (path === '/healthz') return [200, 'alive\n'];
    if (path !== '/readyz') return [404, 'Try /metrics, /healthz or /readyz.\n'];
    if (!isServing()) return [503, 'starting or draining\n'];
    const fault = await store.health.findFault();
    return fault ? [503, `${fault}\n`] : [200, 'ready\n'];
  }

  const server = createServer(async (request, response) => {
    const [status, body, type = 'text/plain'] = await answer(request.url?.split('?')[0]).catch(
      (err): Answer => {
        log.warn({ err }, 'an ops request failed');
        return [500, 'failed; see the log\n'];
      },
    );
    response.writeHead(status, { 'content-type': type }).end(body);
  });
  return localUrl(settings.HOST, await listen(server, settings.HOST, port, 'OPS_PORT'));
}
