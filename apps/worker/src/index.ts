import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import type { Runtime, Service } from '@turnwire/core/runtime';
import { Archiver, publishCatalog, sweepFiles } from '@turnwire/core/store';
import { createAgents } from './agents/index.ts';
import { catalogOf } from './catalog.ts';
import { loadConfig, parseConfig } from './config/load.ts';
import { modelsOf } from './config/models.ts';
import { Jobs } from './jobs/jobs.ts';
import { createMeters } from './meters.ts';
import type { ModelSpec } from './models/setup/model-spec.ts';
import { retryStoreUntil } from './retry-store.ts';
import { Dispatcher } from './scheduling/dispatcher.ts';
import { joinFleet } from './scheduling/fleet.ts';
import { Writer } from './turn/reply/writer.ts';

export { outliveRejections } from './agents/operator-code.ts';
export { checkWorker } from './check.ts';

/** The catalog is published again and again, because Redis may come back empty. */
const PUBLISH_MS = 5000;

export interface WorkerService extends Service {
  /** What answers a prompt that picks no model and no agent, unless that is a `run`. */
  defaultModel?: Pick<ModelSpec, 'api' | 'model' | 'baseURL'>;
}

/** With `standIn`, the demo model answers where none is configured. A `config` stands in for the config module. */
export async function startWorker(
  runtime: Runtime,
  { standIn, config: given }: { standIn: boolean; config?: unknown },
): Promise<WorkerService> {
  const { settings, store, log } = runtime;
  const config = given === undefined ? await loadConfig(settings) : parseConfig(given, 'The config');
  const name = `${hostname()}-${process.pid}-${randomBytes(3).toString('hex')}`;
  const models = modelsOf(settings, config, { standIn, log, fleet: joinFleet(runtime, name) });
  const agents = await createAgents(config, settings, log);
  // The built-in agent is nothing without a model.
  if (!models.defaultName && !config.agents.default) agents.byName.delete('default');

  const publish = (): Promise<void> => publishCatalog(store, catalogOf(models, agents)).catch(() => {});
  await publish();
  const publishing = setInterval(publish, PUBLISH_MS);

  const stopSweeping = sweepFiles(store);

  const closed = new AbortController();
  const retryStore = retryStoreUntil(closed.signal);
  const jobs = await Jobs.start({ ...runtime, models }, retryStore, agents.parksTurns);
  const dispatcher = new Dispatcher({
    ...runtime,
    name,
    models,
    agents,
    jobs,
    retryStore,
    meters: createMeters(runtime.metrics),
    writer: new Writer(store, retryStore),
  });

  await dispatcher.lookout.posted;

  const archiver = Archiver.start(store, runtime.metrics);

  const { run, model = models.defaultName } = config.agents.default ?? {};
  return {
    defaultModel: model && !run ? models.require(model, 'MODEL').spec : undefined,
    async stop() {
      clearInterval(publishing);
      stopSweeping();
      const deadlineMs = settings.DRAIN_SECONDS * 1000;
      await Promise.all([dispatcher.drain(deadlineMs), jobs.drain(deadlineMs)]);
      closed.abort();
      await Promise.all([archiver?.stop(), jobs.close(), agents.close(), models.close()]);
    },
  };
}
