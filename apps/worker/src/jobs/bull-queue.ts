import { setMaxListeners } from 'node:events';
import type { Runtime } from '@turnwire/core/runtime';
import { type Connection, createConnection, rethrow } from '@turnwire/core/store';
import { type ConnectionOptions, type Job, type JobsOptions, Queue, type WorkerOptions } from 'bullmq';
import { within } from '../deadline.ts';
import { JobWorker } from './job-worker.ts';

export interface QueuePlan<Data> {
  name: string;
  handle(job: Job<Data>, signal: AbortSignal): Promise<void>;
  /** What the log says of a job that fails. */
  describe(data: Data): object;
  retries: Pick<JobsOptions, 'attempts' | 'backoff'>;
  worker: Omit<WorkerOptions, 'connection'>;
}

const CLOSE_MS = 1000;

/** One BullMQ queue, and this process's worker on it. */
export class BullQueue<Data> {
  private readonly redis: Connection;
  private readonly queue: Queue;
  private readonly worker: JobWorker<Data>;
  private readonly stopping = new AbortController();

  constructor(
    protected readonly runtime: Runtime,
    protected readonly plan: QueuePlan<Data>,
  ) {
    const { settings, store, log } = runtime;
    const { name } = plan;
    // Every running job listens, and Node would warn at ten.
    setMaxListeners(0, this.stopping.signal);
    this.redis = createConnection(settings, { patient: true });
    const shared = { connection: this.redis as ConnectionOptions, prefix: store.keys.jobs };
    this.queue = new Queue(name, {
      ...shared,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: { ...plan.retries, removeOnComplete: true, removeOnFail: true, stackTraceLimit: 0 },
    });
    this.worker = new JobWorker<Data>(name, (job) => plan.handle(job, this.stopping.signal), {
      ...shared,
      ...plan.worker,
      autorun: false,
      maxStalledCount: 5,
    });
    this.worker.on('failed', (job, err) => {
      log.warn({ err, ...(job && plan.describe(job.data)) }, `a job on ${name} failed`);
    });
    // The store's own connection reports an outage.
    const quietly = (err: Error): void => {
      log.debug({ err }, `the queue of ${name} has trouble`);
      store.health.report(err);
    };
    this.redis.on('error', quietly);
    this.queue.on('error', quietly);
    this.worker.on('error', quietly);
  }

  /** BullMQ never recovers from a first connection that fails, so such a queue is closed, and the caller makes another. */
  async start(): Promise<this> {
    const { runtime, plan } = this;
    try {
      await Promise.all([this.queue.waitUntilReady(), this.worker.waitUntilReady()]);
    } catch (error) {
      runtime.log.warn({ err: error }, `cannot open the queue of ${plan.name}`);
      await within(CLOSE_MS, this.worker.close(true));
      await this.close();
      rethrow(error as Error);
    }
    this.worker
      .run()
      .catch((err: unknown) => runtime.log.error({ err }, `the queue of ${plan.name} stopped`));
    return this;
  }

  async add(data: Data, options: JobsOptions): Promise<void> {
    await this.queue.add(this.plan.name, data, options).catch(rethrow);
  }

  /** Takes no more jobs. One that outlasts the deadline fails, and another worker tries it again. */
  async drain(deadlineMs: number): Promise<void> {
    const closed = this.worker.close().catch(() => {});
    await within((await this.runtime.store.ping()) ? deadlineMs : 0, closed);
    this.stopping.abort();
    await within(CLOSE_MS, closed);
  }

  async close(): Promise<void> {
    await within(
      CLOSE_MS,
      this.queue.close().catch(() => {}),
    );
    this.redis.disconnect();
  }
}
