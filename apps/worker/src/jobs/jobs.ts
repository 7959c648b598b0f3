import type { Check, Claim, ConversationRef } from '@turnwire/core/store';
import type { Recall } from '../memory/recall.ts';
import type { RetryStore } from '../retry-store.ts';
import type { JobContext } from './ask-model.ts';
import { CallExpiry } from './call-expiry.ts';
import type { Handler, JobQueue } from './job-queue.ts';
import { summarize } from './summary.ts';
import { writeTitle } from './title.ts';
import type { Webhooks } from './webhooks/webhooks.ts';

interface Queues {
  titles?: JobQueue;
  summaries?: JobQueue;
  calls: CallExpiry;
  webhooks?: Webhooks;
}

/** The work that no reply waits for. Each job reads the store afresh, so it is safe to run twice or late. */
export class Jobs {
  private constructor(private readonly queues: Queues) {}

  /** Opens only the queues that the settings call for. With none, BullMQ is not even loaded. */
  static async start(context: JobContext, retryStore: RetryStore, parksTurns: boolean): Promise<Jobs> {
    const { TITLE_MODEL, SUMMARY_MODEL, WEBHOOK_URL } = context.settings;
    const queues: Queues = { calls: new CallExpiry(context, retryStore) };
    if (parksTurns) await queues.calls.open();
    if (WEBHOOK_URL) {
      const { Webhooks } = await import('./webhooks/webhooks.ts');
      queues.webhooks = await Webhooks.start(context, retryStore);
    }
    if (!TITLE_MODEL && !SUMMARY_MODEL) return new Jobs(queues);
    const { JobQueue } = await import('./job-queue.ts');
    const open = (name: string, handle: Handler): Promise<JobQueue> =>
      retryStore(() => JobQueue.open(context, name, handle));
    if (TITLE_MODEL) {
      queues.titles = await open('titles', ({ ref, signal }) =>
        writeTitle(context, TITLE_MODEL, ref, signal),
      );
    }
    if (SUMMARY_MODEL) {
      queues.summaries = await open('summaries', ({ ref, signal }) =>
        summarize(context, SUMMARY_MODEL, ref, signal),
      );
    }
    return new Jobs(queues);
  }

  /** A job that is lost here is asked for again after the next turn. */
  afterTurn({ ref, memory }: Claim, { needsSummary }: Recall): void {
    // A response has no later turn that would read a summary.
    if (ref.isResponse) return;
    if (memory.hasCutTitle) this.queues.titles?.request(ref);
    if (needsSummary) this.queues.summaries?.request(ref);
  }

  expireCalls(ref: ConversationRef, check: Check | undefined): Promise<void> {
    return this.queues.calls.schedule(ref, check);
  }

  async drain(deadlineMs: number): Promise<void> {
    await Promise.all(Object.values(this.queues).map((jobQueue) => jobQueue.drain(deadlineMs)));
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.queues).map((jobQueue) => jobQueue.close()));
  }
}
