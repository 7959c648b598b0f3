import type { CompletionUsage } from 'openai/resources/completions';
import { providerError } from '../errors/classify.ts';
import type { Attempt } from '../reply/attempt.ts';
import { finishReason } from '../reply/judge.ts';
import { reportedUsage } from '../usage/reported-usage.ts';

/** The envelope that Chat Completions and Completions share. */
export interface Chunk<Choice> {
  choices?:
    | (Choice & { finish_reason?: string | null; native_finish_reason?: string | null; error?: unknown })[]
    | null;
  usage?: CompletionUsage | null;
  x_groq?: { usage?: CompletionUsage; error?: unknown };
}

export function readEnvelope(chunk: Chunk<unknown>, attempt: Attempt): void {
  const choice = chunk.choices?.[0];
  if (choice?.error) throw providerError(choice);
  if (chunk.x_groq?.error) throw providerError(chunk.x_groq);
  // OpenRouter can say `stop` over its provider's own word for a failure.
  const native = choice?.native_finish_reason;
  const reason = native && /error|malformed/i.test(native) ? native : choice?.finish_reason;
  if (reason && reason !== 'null') attempt.finish(finishReason(reason));

  const usage = chunk.usage ?? chunk.x_groq?.usage;
  if (!usage) return;
  const { prompt_tokens: input, completion_tokens, total_tokens } = usage;
  // Gemini and xAI bill reasoning as output, but count it only in the total.
  const output = Math.max(completion_tokens, total_tokens - input || 0);
  const cached = usage.prompt_tokens_details?.cached_tokens;
  attempt.usage =
    reportedUsage(input, output, cached, usage.completion_tokens_details?.reasoning_tokens) ?? attempt.usage;
}
