import { createHash } from 'node:crypto';
import { type Message, plainUsage } from '@turnwire/core/protocol';
import { type CacheEntry, cacheAnswer, findAnswer } from '@turnwire/core/store';
import type { Recall } from '../memory/recall.ts';
import type { Plan } from './plan.ts';
import type { Turn } from './turn.ts';

/** Answers from the agent's cache where it can, and fills that with what `ask` answers. A cache that fails is passed over. */
export async function withCache(
  turn: Turn,
  plan: Plan,
  { isOpening }: Recall,
  ask: () => Promise<Message | undefined>,
): Promise<Message | undefined> {
  const { worker, claim, draft, context } = turn;
  const { cacheMs } = plan.agent;
  // A reply that has text already goes on from that.
  if (!cacheMs || !isOpening || claim.options.isVersion || draft.reply.text) return ask();
  // Files are one owner's, so no other request is the same.
  if (claim.prompt.files) return ask();
  // The hash covers no tools, and no results of any.
  if (claim.options.tools || claim.options.overrides?.toolUse || turn.progress.given) return ask();

  const entry: CacheEntry = { agent: plan.agent.name, hash: hashOfRequest(turn, plan), lifeMs: cacheMs };
  const found = await findAnswer(worker.store, entry).catch(() => undefined);
  if (found) {
    draft.reasoning(found.reasoning ?? '');
    draft.text(found.text);
    context.signal.throwIfAborted();
    const usage = turn.tab.usage ?? plainUsage(0, 0);
    return {
      ...draft.reply,
      status: 'completed',
      finish_reason: 'stop',
      output: found.output,
      usage,
      cached: true,
    };
  }

  const reply = await ask();
  // A fallback's answer is the answer to another request, and the cache holds no sources or images.
  if (reply?.finish_reason === 'stop' && reply.model === plan.model && !reply.sources && !reply.files)
    await cacheAnswer(worker.store, entry, reply).catch(() => {});
  return reply;
}

/** The model's whole entry counts, so an answer does not outlive a change to it. */
function hashOfRequest({ worker, claim }: Turn, { model, request }: Plan): string {
  const { apiKey, languageModel, ...spec } = worker.models.require(model, 'A prompt').spec;
  const history = request.history.map(({ messages }) => messages);
  return createHash('sha256')
    .update(JSON.stringify([spec, { ...request, history }, claim.prompt.text]))
    .digest('base64url');
}
