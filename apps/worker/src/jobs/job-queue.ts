import type { Runtime } from '@turnwire/core/runtime';
import type { Check, ConversationRef } from '@turnwire/core/store';
import { currentTrace, inTrace } from '../tracing/current.ts';
import { BullQueue } from './bull-queue.ts';

/** A job names its conversation and holds no chat text, so erasing a user need not touch the queues. */
interface JobData {
  conversation: string;
  /** For a worker of format 1, which expires one call at a time. */
  callId?: string;
  at?: number;
  /** The span of the turn that asked for it. */
  parent?: string;
}

export type Handler = (job: { ref: ConversationRef; at?: number; signal: AbortSignal }) => Promise<void>;

/** A queue whose jobs each work on one conversation. */
export class JobQueue extends BullQueue<JobData> {
  static open(runtime: Runtime, name: string, handle: Handler): Promise<JobQueue> {
    const { keys, tracing } = runtime.store;
    return new JobQueue(runtime, {
      name,
      handle({ data: { conversation, at, parent } }, signal) {
        const ref = keys.conversationAt(conversation);
        const run = (): Promise<void> => handle({ ref, at, signal });
        return tracing ? inTrace({ tracing, parent, conversationId: ref.id }, run) : run();
      },
      describe: ({ conversation }) => ({ conversation: keys.conversationAt(conversation).id }),
      retries: { attempts: 5, backoff: { type: 'exponential', delay: 2000 } },
      worker: { concurrency: 16 },
    }).start();
  }

  /** Asks for a run without waiting. Requests for one conversation collapse into one. */
  request(ref: ConversationRef): void {
    this.add(
      { conversation: ref.meta, parent: currentTrace()?.parent },
      { deduplication: { id: `${ref.owner}-${ref.id}`, keepLastIfActive: true } },
    ).catch((err: unknown) =>
      this.runtime.log.warn({ err, conversation: ref.id }, `cannot queue on ${this.plan.name}`),
    );
  }

  schedule(ref: ConversationRef, { callId, at }: Check): Promise<void> {
    return this.add(
      { conversation: ref.meta, callId, at },
      {
        delay: Math.max(0, at - Date.now()),
        deduplication: { id: `${ref.owner}-${ref.id}-${callId}-${at}` },
      },
    );
  }
}
