import { setMaxListeners } from 'node:events';
import type { Runtime } from '@turnwire/core/runtime';
import {
  type Check,
  type Connection,
  type ConversationRef,
  createConnection,
  rethrow,
} from '@turnwire/core/store';
import { type ConnectionOptions, Queue } from 'bullmq';
import { within } from '../deadline.ts';
import { JobWorker } from './job-worker.ts';

/** A job names its conversation and holds no chat text, so erasing a user need not touch the queues. */
interface JobData {
  conversation: string;
  /** For a worker of format 1, which expires one call at a time. */
  callId?: string;
  at?: number;
}

export type Handler = (job: { ref: ConversationRef; at?: number; signal: AbortSignal }) => Promise<void>;

const CONCURRENCY = 16;
const CLOSE_MS = 1000;

/** One BullMQ queue, and this process's worker on it. */
export class JobQueue {
  private readonly redis: Connection;
  private readonly queue: Queue<JobData>;
  private readonly worker: JobWorker<JobData>;
  private readonly stopping = new AbortController();

  /** BullMQ never recovers from a first connection that fails, so such a queue is closed, and the caller tries again. */
  static async open(runtime: Runtime, name: string, handle: Handler): Promise<JobQueue> {
    const jobQueue = new JobQueue(runtime, name, handle);
    try {
      await Promise.all([jobQueue.queue.waitUntilReady(), jobQueue.worker.waitUntilReady()]);
    } catch (error) {
      runtime.log.warn({ err: error }, `cannot open the queue of ${name}`);
      await within(CLOSE_MS, jobQueue.worker.close(true));
      await jobQueue.close();
      rethrow(error as Error);
    }
    jobQueue.worker.run().catch((err: unknown) => runtime.log.error({ err }, `the queue of ${name} stopped`));
    return jobQueue;
  }

  private constructor(
    private readonly runtime: Runtime,
    private readonly name: string,
    handle: Handler,
  ) {
    const { settings, store, log } = runtime;
    // Every running job listens, and Node would warn at ten.
    setMaxListeners(0, this.stopping.signal);
    this.redis = createConnection(settings, { patient: true });
    const shared = { connection: this.redis as ConnectionOptions, prefix: store.keys.jobs };
    this.queue = new Queue(name, {
      ...shared,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: {
        attempts: 5,
        backoff: { type: 'exponential', delay: 2000 },
        removeOnComplete: true,
        removeOnFail: true,
      },
    });
    this.worker = new JobWorker<JobData>(
      name,
      ({ data: { conversation, at } }) =>
        handle({ ref: store.keys.conversationAt(conversation), at, signal: this.stopping.signal }),
      { ...shared, autorun: false, concurrency: CONCURRENCY, maxStalledCount: 5 },
    );
    this.worker.on('failed', (job, err) => {
      log.warn(
        { err, conversation: job && store.keys.conversationAt(job.data.conversation).id },
        `a job on ${name} failed`,
      );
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

  /** Asks for a run without waiting. Requests for one conversation collapse into one. */
  request(ref: ConversationRef): void {
    this.queue
      .add(
        this.name,
        { conversation: ref.meta },
        { deduplication: { id: `${ref.owner}-${ref.id}`, keepLastIfActive: true } },
      )
      .catch((err: unknown) =>
        this.runtime.log.warn({ err, conversation: ref.id }, `cannot queue on ${this.name}`),
      );
  }

  async schedule(ref: ConversationRef, { callId, at }: Check): Promise<void> {
    const options = {
      delay: Math.max(0, at - Date.now()),
      deduplication: { id: `${ref.owner}-${ref.id}-${callId}-${at}` },
    };
    await this.queue.add(this.name, { conversation: ref.meta, callId, at }, options).catch(rethrow);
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
