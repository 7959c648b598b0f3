import { type Message, Refusal } from '@turnwire/core/protocol';
import { type ConversationRef, decide, deliverResult, type Store } from '@turnwire/core/store';
import { type ClientMessage, type RunInput, textOf } from '../request/input.ts';

/** Gives a waiting reply the results of the tools that the client has run. */
export async function giveResults(
  store: Store,
  ref: ConversationRef,
  reply: Message | undefined,
  answers: ClientMessage[],
): Promise<void> {
  for (const { id: call_id, status } of reply?.tool_calls ?? []) {
    const answer = answers.findLast((message) => message.role === 'tool' && message.toolCallId === call_id);
    if (status !== 'awaiting_result' || answer?.role !== 'tool') continue;
    const outcome = answer.error ? { error: answer.error } : { result: textOf(answer) };
    await deliverResult(store, ref, { call_id, ...outcome })
      .catch((error: unknown) => {
        // It stays in the client's history, so a refusal would meet every later run too.
        if (!(error instanceof Refusal && error.code === 'result_too_large')) throw error;
        return deliverResult(store, ref, { call_id, error: error.message });
      })
      .catch(unlessLate);
  }
}

export async function giveDecisions(
  store: Store,
  ref: ConversationRef,
  reply: Message,
  resume: RunInput['resume'],
): Promise<void> {
  const calls = new Map(reply.tool_calls?.map((call) => [call.id, call]));
  const decisions = new Map(resume?.map((entry) => [entry.interruptId, entry]));
  for (const [id, entry] of decisions) {
    if (entry.status === 'resolved' && !calls.has(id))
      throw new Refusal('not_awaiting_approval', `resume: this turn has no interrupt ${JSON.stringify(id)}.`);
  }
  for (const [id, entry] of decisions) {
    if (calls.get(id)?.status !== 'awaiting_approval') continue;
    const isApproved = entry.status === 'resolved' && entry.payload.approved;
    await decide(store, ref, id, isApproved ? 'approved' : 'declined').catch(unlessLate);
  }
}

/** The first answer wins, and the run shows what came of it. */
function unlessLate(error: unknown): void {
  if (!(error instanceof Refusal && error.code.startsWith('not_awaiting_'))) throw error;
}
