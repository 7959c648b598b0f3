import { isFinished, type Message, type Usage } from '@turnwire/core/protocol';
import type {
  Response,
  ResponseError,
  ResponseOutputItem,
  ResponseStatus,
  ResponseUsage,
} from 'openai/resources/responses/responses';
import { statusOfFailure } from './errors.ts';
import type { Stored } from './request.ts';

/** `output_text` is added by OpenAI's SDKs. */
export type WireResponse = Omit<Response, 'output_text'> & { store: boolean };

const INCOMPLETE_REASONS: Record<string, Response.IncompleteDetails['reason']> = {
  length: 'max_output_tokens',
  content_filter: 'content_filter',
};

const ERROR_CODES: Record<number, ResponseError['code']> = {
  400: 'invalid_prompt',
  429: 'rate_limit_exceeded',
};

export function statusOf(reply: Message): Exclude<ResponseStatus, 'queued'> {
  if (!isFinished(reply)) return 'in_progress';
  if (reply.status === 'cancelled' || reply.status === 'failed') return reply.status;
  return INCOMPLETE_REASONS[reply.finish_reason ?? ''] ? 'incomplete' : 'completed';
}

export function toResponse(
  stored: Stored,
  reply: Message | undefined,
  output: ResponseOutputItem[],
  endedMs: number,
): WireResponse {
  const { ref, createdMs } = stored;
  const request = stored.request();
  const status = reply ? statusOf(reply) : request.background ? 'queued' : 'in_progress';
  const { error, usage, finish_reason = '' } = reply ?? {};
  return {
    id: ref.id,
    object: 'response',
    created_at: Math.floor(createdMs / 1000),
    completed_at: status === 'completed' ? Math.floor(endedMs / 1000) : null,
    status,
    model: reply?.model ?? request.model ?? '',
    output,
    // The specification's codes are few, so Turnwire's own opens the message.
    error: error
      ? {
          code: ERROR_CODES[statusOfFailure(error)] ?? 'server_error',
          message: `${error.code}: ${error.message}`,
        }
      : null,
    incomplete_details: status === 'incomplete' ? { reason: INCOMPLETE_REASONS[finish_reason] } : null,
    usage: usage && toUsage(usage),

    background: request.background ?? false,
    store: request.store,
    instructions: request.instructions ?? null,
    previous_response_id: request.previous_response_id ?? null,
    metadata: request.metadata ?? {},
    user: request.user ?? undefined,
    safety_identifier: request.safety_identifier ?? null,
    temperature: request.temperature ?? null,
    top_p: request.top_p ?? null,
    max_output_tokens: request.max_output_tokens ?? null,
    reasoning: { effort: request.reasoning?.effort ?? null, summary: request.reasoning?.summary ?? null },
    text: { format: request.text?.format ?? { type: 'text' } },
    truncation: request.truncation ?? 'auto',
    tools: [],
    tool_choice: 'auto',
    parallel_tool_calls: true,
  };
}

function toUsage({ input_tokens, output_tokens, total_tokens, ...details }: Usage): ResponseUsage {
  return {
    input_tokens,
    input_tokens_details: { cached_tokens: details.cached_tokens ?? 0, cache_write_tokens: 0 },
    output_tokens,
    output_tokens_details: { reasoning_tokens: details.reasoning_tokens ?? 0 },
    total_tokens,
  };
}
