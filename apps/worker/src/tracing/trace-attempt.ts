import { queueAttributes, type Runtime, traceIdOf, turnSpanOf } from '@turnwire/core/runtime';
import type { Claim } from '@turnwire/core/store';
import { inTrace } from './current.ts';

/** Runs one worker's attempt at a turn within the turn's trace, and with the trace's id in its log. */
export function traceAttempt<Worker extends Runtime>(
  worker: Worker,
  claim: Claim,
  attempt: (worker: Worker) => Promise<void>,
): Promise<void> {
  const { tracing } = worker.store;
  if (!tracing) return attempt(worker);
  const { ref, prompt, options, takeovers } = claim;
  let parent = turnSpanOf(claim);
  const received = tracing.record({
    name: 'receive prompts',
    kind: 'CONSUMER',
    parent,
    // The first one shows the wait in the queue.
    startTime: claim.reply || takeovers > 0 ? undefined : new Date(prompt.created_at),
    attributes: { ...queueAttributes('receive', ref.id), 'turnwire.takeovers': takeovers },
  });
  if (!parent) {
    // Neither the caller nor the gateway traces, so the trace begins here.
    options.traceparent = received;
    parent = turnSpanOf(claim);
  }
  const log = worker.log.child({ trace_id: traceIdOf(parent) });
  return inTrace({ tracing, parent, conversationId: ref.id }, () => attempt({ ...worker, log }));
}
