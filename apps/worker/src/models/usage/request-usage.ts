import { plainUsage, type Usage } from '@turnwire/core/protocol';
import { ModelError } from '../errors/model-error.ts';
import { tokensOf } from '../history/fit.ts';
import type { Attempt } from '../reply/attempt.ts';
import type { ModelRequest } from '../types.ts';
import { countTokens, messageText, promptTokens, roughTokens } from './tokens.ts';

/** An estimate of usage is exact up to here. */
export const MOST_COUNTED_TOKENS = 32_000;
/** Some servers say these inside a stream. */
const REFUSED_UNREAD = new Set([
  'model_auth',
  'model_quota',
  'model_rate_limited',
  'model_rejected',
  'context_too_long',
]);

export async function estimateInput(request: ModelRequest): Promise<Usage> {
  // All turns of a dead worker go on at once, and counting their texts would keep the readers waiting.
  const own = request.resume ? roughTokens(request) : await promptTokens(request, MOST_COUNTED_TOKENS);
  const input = tokensOf(request.history) + own;
  return { ...plainUsage(input, 0), estimated: true };
}

/** What the provider has reported, or else an estimate. */
export async function usageOf({ usage, written, thought, calls }: Attempt, input: Usage): Promise<Usage> {
  if (usage) return usage;
  const reply = messageText({ role: 'assistant', text: written.toString(), calls });
  const output = await countTokens([thought.toString(), reply], MOST_COUNTED_TOKENS);
  return { ...plainUsage(input.input_tokens, output), estimated: true };
}

/** Whether a request that failed or was aborted has reached the model, and so costs tokens. */
export function wasRead({ progress, usage, wasDelivered }: Attempt, error: unknown): boolean {
  if (progress > 0 || usage) return true;
  const wasTurnedAway =
    error instanceof ModelError && (REFUSED_UNREAD.has(error.code) || error.circumstances.kind === 'busy');
  return wasDelivered && !wasTurnedAway;
}
