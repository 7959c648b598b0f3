import { setTimeout as sleep } from 'node:timers/promises';
import type { Runtime } from '@turnwire/core/runtime';
import {
  isPassing,
  NOTES_PER_TAKE,
  parseNote,
  postponeNotes,
  readWebhook,
  settleWebhook,
  takeNotes,
} from '@turnwire/core/store';
import type { Job } from 'bullmq';
import { Counter, Gauge } from 'prom-client';
import type { RetryStore } from '../../retry-store.ts';
import { BullQueue } from '../bull-queue.ts';
import { Receiver } from './receiver.ts';

const POLL_MS = 250;
const GIVE_UP_MS = 86_400_000;
/** Short, so that a full backlog empties soon after its receiver is back. */
const LONGEST_BACK_OFF_MS = 300_000;
/** A slow receiver holds up no deploy: another worker tries again. */
const DRAIN_MS = 2000;

/** Gives each noted webhook a job, and runs those jobs. They have a queue to themselves, and so delay no other. */
export class Webhooks {
  private readonly outcomes: Counter<'outcome'>;
  private readonly backlog: Gauge<'partition'>;
  private queue?: BullQueue<string>;
  private isStopping = false;

  static async start(runtime: Runtime, retryStore: RetryStore): Promise<Webhooks> {
    const { WEBHOOK_URL = '', WEBHOOK_SECRET = '' } = runtime.settings;
    const webhooks = new Webhooks(runtime, new Receiver(WEBHOOK_URL, WEBHOOK_SECRET));
    const queue = await retryStore(() => webhooks.openQueue());
    webhooks.queue = queue;
    // The first round tells gateways that webhooks are wanted, so it ends before this worker is ready.
    await Promise.all(runtime.store.partitions.map((partition) => webhooks.relay(queue, partition)));
    for (const partition of runtime.store.partitions) void webhooks.keepRelaying(queue, partition);
    return webhooks;
  }

  private constructor(
    private readonly runtime: Runtime,
    private readonly receiver: Receiver,
  ) {
    const registers = [runtime.metrics];
    this.outcomes = new Counter({
      name: 'turnwire_webhooks_total',
      help: 'Webhooks that were delivered, dropped or given up, and attempts that failed.',
      labelNames: ['outcome'],
      registers,
    });
    this.backlog = new Gauge({
      name: 'turnwire_webhook_backlog',
      help: 'Webhooks that wait, over all workers.',
      labelNames: ['partition'],
      registers,
    });
  }

  async drain(deadlineMs: number): Promise<void> {
    this.isStopping = true;
    await this.queue?.drain(Math.min(deadlineMs, DRAIN_MS));
  }

  async close(): Promise<void> {
    await Promise.all([this.queue?.close(), this.receiver.close()]);
  }

  private openQueue(): Promise<BullQueue<string>> {
    return new BullQueue<string>(this.runtime, {
      name: 'webhooks',
      handle: (job, signal) => this.deliver(job, signal),
      describe: (note) => ({ webhook: parseNote(note).id }),
      retries: { attempts: 2 ** 31, backoff: { type: 'capped' } },
      // With BullMQ's own times, what a killed worker was sending would wait for up to a minute.
      worker: {
        concurrency: 64,
        lockDuration: this.runtime.settings.LEASE_MS,
        stalledInterval: 1000,
        settings: { backoffStrategy },
      },
    }).start();
  }

  private async keepRelaying(queue: BullQueue<string>, partition: number): Promise<void> {
    while (!this.isStopping) {
      if ((await this.relay(queue, partition)) < NOTES_PER_TAKE) await sleep(POLL_MS);
    }
  }

  /** Safe to repeat, since a job has its webhook's id. Returns how many notes it took. */
  private async relay(queue: BullQueue<string>, partition: number): Promise<number> {
    const { store, log } = this.runtime;
    try {
      const [notes, waiting, dropped] = await takeNotes(store, partition);
      this.backlog.set({ partition }, waiting);
      if (dropped > 0) {
        this.outcomes.inc({ outcome: 'dropped' }, dropped);
        log.error({ dropped }, 'dropped webhooks, because too many wait (MAX_WEBHOOK_BACKLOG)');
      }
      await Promise.all(notes.map((note) => queue.add(note, { jobId: parseNote(note).id })));
      if (notes.length > 0) await postponeNotes(store, partition, notes);
      return notes.length;
    } catch (err) {
      if (!isPassing(err)) log.error({ err }, 'cannot queue webhooks');
      return 0;
    }
  }

  private async deliver({ data: note, timestamp }: Job<string>, signal: AbortSignal): Promise<void> {
    const { store, log } = this.runtime;
    const { id } = parseNote(note);
    const body = await readWebhook(store, note);
    try {
      if (body) {
        await this.receiver.post(id, body, signal);
        this.outcomes.inc({ outcome: 'delivered' });
      }
    } catch (err) {
      this.outcomes.inc({ outcome: 'failed' });
      if (Date.now() - timestamp < GIVE_UP_MS) throw err;
      this.outcomes.inc({ outcome: 'given_up' });
      log.error({ err, webhook: id }, 'gave up a webhook after a day');
    }
    await settleWebhook(store, note);
  }
}

function backoffStrategy(attemptsMade: number): number {
  return Math.round(Math.min(1000 * 2 ** (attemptsMade - 1), LONGEST_BACK_OFF_MS) * (1 - Math.random() / 4));
}
