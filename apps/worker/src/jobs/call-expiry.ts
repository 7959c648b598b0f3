import { Refusal } from '@turnwire/core/protocol';
import type { Runtime } from '@turnwire/core/runtime';
import { type Check, type ConversationRef, expireCalls } from '@turnwire/core/store';
import type { RetryStore } from '../retry-store.ts';
import type { Handler, JobQueue } from './job-queue.ts';

/** The queue has its name from format 1, whose jobs it still runs. */
const QUEUE = 'approvals';
const WATCH_MS = 5000;

/** Ends the waits of parked turns in time. Its queue is opened only where some worker needs it. */
export class CallExpiry {
  private opening?: Promise<void>;
  private draining?: Promise<void>;
  private queue?: JobQueue;
  private readonly watch: NodeJS.Timeout;

  constructor(
    private readonly runtime: Runtime,
    private readonly retryStore: RetryStore,
  ) {
    // The operator may send tools to any agent, and the worker that parked such a turn may be gone.
    this.watch = setInterval(() => this.joinIfUsed().catch(() => {}), WATCH_MS).unref();
  }

  open(): Promise<void> {
    clearInterval(this.watch);
    this.opening ??= import('./job-queue.ts').then(async ({ JobQueue }) => {
      this.queue = await this.retryStore(() => JobQueue.open(this.runtime, QUEUE, this.handle));
    });
    return this.opening;
  }

  async schedule(ref: ConversationRef, check: Check | undefined): Promise<void> {
    if (!check) return;
    await this.open();
    await this.queue?.schedule(ref, check);
  }

  async drain(deadlineMs: number): Promise<void> {
    clearInterval(this.watch);
    this.draining = this.queue?.drain(deadlineMs);
    await this.draining;
  }

  async close(): Promise<void> {
    await this.opening?.catch(() => {});
    // It may have been opened in mid-drain.
    await (this.draining ?? this.queue?.drain(0));
    await this.queue?.close();
  }

  private async joinIfUsed(): Promise<void> {
    const { store } = this.runtime;
    if (await store.call((redis) => redis.exists(`${store.keys.jobs}:${QUEUE}:delayed`))) await this.open();
  }

  private readonly handle: Handler = async ({ ref, at = 0 }) => {
    try {
      // The clock of the worker that started the job may be ahead of this one.
      const next = await expireCalls(this.runtime.store, ref, Math.max(Date.now(), at));
      await this.retryStore(() => this.schedule(ref, next));
    } catch (error) {
      // A final refusal means that the conversation is gone.
      if (!(error instanceof Refusal) || error.retryAfterMs) throw error;
    }
  };
}
