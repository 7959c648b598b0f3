import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import type { Auth } from '../auth/login.ts';
import type { Live } from '../live/live.ts';
import type { ModelCatalog } from './model-catalog.ts';

/** What every route shares. None of it outlives the process, and none of it needs to. */
export interface Gateway extends Live, Auth {
  modelCatalog: ModelCatalog;
}

export type Routes = FastifyPluginAsyncZod<{ gateway: Gateway }>;
