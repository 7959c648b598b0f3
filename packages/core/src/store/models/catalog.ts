import type { ModelParams } from '../../protocol/index.ts';
import type { Store } from '../redis/store.ts';

/** What workers offer. Gateways learn it here, and so need neither keys nor the config module. */
export interface Catalog {
  models: string[];
  defaultModel: string;
  /** What the operator has set for each model and its fallbacks. */
  modelParams: Record<string, ModelParams[]>;
  agents: {
    name: string;
    allowOverrides: boolean;
    model?: string;
    params?: ModelParams;
    hasOutput: boolean;
    allowClientTools?: boolean;
    /** The names of its own tools. */
    tools?: string[];
  }[];
}

export async function publishCatalog(store: Store, catalog: Catalog): Promise<void> {
  await store.call((redis) => redis.set(store.keys.catalog, JSON.stringify(catalog)));
}

/** Nothing, until a worker has run. */
export async function readCatalog(store: Store): Promise<Catalog | undefined> {
  const stored = await store.call((redis) => redis.get(store.keys.catalog));
  return stored ? JSON.parse(stored) : undefined;
}
