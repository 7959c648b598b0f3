import type { Report } from '@turnwire/core/store';
import type { Worker } from '../turn/worker.ts';

/** A worker's answer when the operator asks for the status. */
export function reportOf({ settings, models }: Pick<Worker, 'settings' | 'models'>): Report {
  return {
    capacity: settings.WORKER_CONCURRENCY,
    models: models.all().map(({ spec, queue, health }) => ({
      name: spec.name,
      ...queue.load,
      limit: spec.maxConcurrent,
      failure: health.failure,
      isResting: health.resting,
    })),
  };
}
