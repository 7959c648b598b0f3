import type { Runtime } from '@turnwire/core/runtime';
import type { Hub } from '@turnwire/core/store';
import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import type { Connections } from '../live/connections.ts';
import type { Meters } from '../meters.ts';
import type { ModelCatalog } from './model-catalog.ts';

/** What every route shares. None of it outlives the process, and none of it needs to. */
export interface Gateway extends Runtime {
  hub: Hub;
  connections: Connections;
  modelCatalog: ModelCatalog;
  meters: Meters;
}

export type Routes = FastifyPluginAsyncZod<{ gateway: Gateway }>;
