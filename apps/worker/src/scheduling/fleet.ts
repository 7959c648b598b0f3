import type { Runtime } from '@turnwire/core/runtime';
import { isPassing, shareModel } from '@turnwire/core/store';
import type { Fleet } from '../models/queue/model-queue.ts';
import { RENEWALS_PER_LEASE } from './leases.ts';

/** A worker's slots at a model are leased as its turns are. */
export function joinFleet({ store, settings, log }: Runtime, worker: string): Fleet {
  return {
    renewMs: settings.LEASE_MS / RENEWALS_PER_LEASE,
    ask: (model, statement) =>
      shareModel(store, worker, model, statement).catch((error: unknown) => {
        if (!isPassing(error))
          log.error({ err: error, model }, 'cannot share a model with the other workers');
        return undefined;
      }),
  };
}
