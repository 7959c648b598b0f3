import { isFinished, type Message, type Usage } from '@turnwire/core/protocol';
import type {
  Response,
  ResponseError,
  ResponseOutputItem,
  ResponseStatus,
  ResponseUsage,
} from 'openai/resources/responses/responses';
import { statusOfFailure } from '../../errors.ts';
import type { Asked } from '../../request/parameters.ts';
import type { Stored } from '../../stored/stored.ts';

/** `output_text` is added by OpenAI's SDKs. What repeats the request has the form that Open Responses gives it. */
type Echo = ReturnType<typeof echoOf>;
export type WireResponse = Omit<Response, 'output_text' | 'usage' | keyof Echo> &
  Echo & { usage: ResponseUsage | null };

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
    usage: usage ? toUsage(usage) : null,
    ...echoOf(request),
  };
}

/** The specification wants a number for each sampling parameter, so one that was not set shows OpenAI's default. */
function echoOf(request: Asked) {
  const { text, reasoning, conversation, functions = [] } = request;
  const format = text?.format ?? { type: 'text' };
  return {
    background: request.background ?? false,
    store: request.store,
    instructions: request.instructions ?? null,
    previous_response_id: request.previous_response_id ?? null,
    conversation: conversation && { id: conversation.id },
    metadata: request.metadata ?? {},
    user: request.user ?? undefined,
    safety_identifier: request.safety_identifier ?? null,
    prompt_cache_key: request.prompt_cache_key ?? null,
    service_tier: 'default',
    temperature: request.temperature ?? 1,
    top_p: request.top_p ?? 1,
    frequency_penalty: request.frequency_penalty ?? 0,
    presence_penalty: request.presence_penalty ?? 0,
    top_logprobs: 0,
    max_output_tokens: request.max_output_tokens ?? null,
    reasoning: { effort: reasoning?.effort ?? null, summary: reasoning?.summary ?? null },
    text: {
      format:
        format.type === 'json_schema'
          ? { ...format, description: format.description ?? null, strict: format.strict ?? false }
          : format,
      verbosity: text?.verbosity ?? undefined,
    },
    truncation: request.truncation ?? 'auto',
    tools: functions.map((spec) => ({
      type: 'function',
      description: null,
      parameters: null,
      strict: null,
      ...spec,
    })),
    tool_choice: request.tool_choice ?? 'auto',
    parallel_tool_calls: request.parallel_tool_calls ?? true,
    max_tool_calls: request.max_tool_calls ?? null,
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
