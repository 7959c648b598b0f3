// What a model's own stream and `streamText`'s have in common, in the shapes of AI SDK 5, 6 and 7.
import type { Usage } from '@turnwire/core/protocol';
import { finishReason } from '../reply/judge.ts';
import { reportedUsage } from '../usage/reported-usage.ts';

/** A model nests its counts. `streamText` has totals, with details beside them. */
export interface SdkUsage {
  inputTokens?: number | { total?: number; cacheRead?: number };
  outputTokens?: number | { total?: number; reasoning?: number };
  inputTokenDetails?: { cacheReadTokens?: number };
  outputTokenDetails?: { reasoningTokens?: number };
  cachedInputTokens?: number;
  reasoningTokens?: number;
}

export function usageFrom(usage: SdkUsage = {}): Usage | undefined {
  const { inputTokens: input, outputTokens: output } = usage;
  if (typeof input === 'object' && typeof output === 'object')
    return reportedUsage(input.total, output.total, input.cacheRead, output.reasoning);
  return reportedUsage(
    input as number,
    output as number,
    usage.inputTokenDetails?.cacheReadTokens ?? usage.cachedInputTokens,
    usage.outputTokenDetails?.reasoningTokens ?? usage.reasoningTokens,
  );
}

/** Throws unless the ending is known to be good. `raw` is the provider's own word. */
export function finishReasonFrom(reason: string | { unified: string; raw?: string }, raw?: string): string {
  if (typeof reason === 'object') return finishReasonFrom(reason.unified, reason.raw);
  // The SDK calls a refusal a filter, and Anthropic's pause in mid-reply a stop.
  const saysMore = raw && (reason === 'other' || raw === 'refusal' || raw === 'pause_turn');
  return finishReason(saysMore ? raw : reason.replace('-', '_'));
}

type FileData = string | Uint8Array | { type: 'data'; data: string | Uint8Array } | { type: 'url'; url: URL };

/** A file's content as base64 or a data URL. Nothing is fetched, so a file that is only a link has none. */
export function base64Of(data: FileData): string | undefined {
  if (typeof data === 'string') return data;
  if (data instanceof Uint8Array) return Buffer.from(data).toString('base64');
  if (data.type === 'data') return base64Of(data.data);
  return data.url.protocol === 'data:' ? data.url.href : undefined;
}
