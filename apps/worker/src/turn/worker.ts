import type { Runtime } from '@turnwire/core/runtime';
import type { Agents } from '../agents/index.ts';
import type { Jobs } from '../jobs/jobs.ts';
import type { Meters } from '../meters.ts';
import type { Models } from '../models/index.ts';
import type { RetryStore } from '../retry-store.ts';
import type { Writer } from './reply/writer.ts';

/** What every turn shares. */
export interface Worker extends Runtime {
  /** Its name in the consumer group. */
  name: string;
  models: Models;
  agents: Agents;
  jobs: Jobs;
  meters: Meters;
  writer: Writer;
  retryStore: RetryStore;
}
