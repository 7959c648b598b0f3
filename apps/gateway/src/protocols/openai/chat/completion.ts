import type { Failure, Message, Usage } from '@turnwire/core/protocol';
import type { ChatCompletion, ChatCompletionMessage } from 'openai/resources/chat/completions';
import type { CompletionUsage } from 'openai/resources/completions';
import { functionCalls } from '../stored/function-calls.ts';
import type { Stored } from '../stored/stored.ts';

type FinishReason = ChatCompletion.Choice['finish_reason'];

const FINISH_REASONS: FinishReason[] = ['length', 'content_filter', 'tool_calls'];

/** What a completion and each of its chunks open with. */
export function headOf({ ref, createdMs, request }: Stored, reply: Message | undefined) {
  // An agent's own code names no model.
  const model = reply?.model ?? request().model ?? '';
  return { id: ref.id.replace('resp_', 'chatcmpl-'), created: Math.floor(createdMs / 1000), model };
}

export function toCompletion(stored: Stored, reply: Message, isRefusal: boolean): ChatCompletion {
  const { tool_calls, ...extras } = closingOf(stored, reply);
  const content = isRefusal || (tool_calls && !reply.text) ? null : reply.text;
  const message = {
    role: 'assistant' as const,
    content,
    refusal: isRefusal ? reply.text : null,
    reasoning_content: reply.reasoning,
    tool_calls,
    ...extras,
  };
  return {
    ...headOf(stored, reply),
    object: 'chat.completion',
    choices: [{ index: 0, message, logprobs: null, finish_reason: finishReasonOf(reply) }],
    usage: toUsage(reply.usage),
  };
}

/** The parts of a message that are known once it has ended. `files`, the images that it made, is Turnwire's own. */
export function closingOf(
  { ref }: Stored,
  reply: Message,
): Pick<ChatCompletionMessage, 'tool_calls' | 'annotations'> & Pick<Message, 'files'> {
  const calls = functionCalls(ref.id, reply).map(({ id, name, arguments: json }) => ({
    id,
    type: 'function' as const,
    function: { name, arguments: json },
  }));
  return {
    tool_calls: calls.length > 0 ? calls : undefined,
    annotations: reply.sources?.map(({ url, title = url }) => ({
      type: 'url_citation',
      url_citation: { url, title, start_index: 0, end_index: 0 },
    })),
    files: reply.files,
  };
}

export function finishReasonOf({ finish_reason }: Message): FinishReason {
  return FINISH_REASONS.find((reason) => reason === finish_reason) ?? 'stop';
}

/** Why a reply that goes no further is no completion. */
export function failureOf({ status, error }: Message): Failure | undefined {
  if (status === 'cancelled') return { code: 'cancelled', message: 'The reply was cancelled.' };
  if (status !== 'awaiting_approval') return error;
  const message =
    'A tool of this agent needs approval, which Chat Completions cannot ask for. Use /v1/responses.';
  return { code: 'approval_required', message };
}

export function toUsage(usage: Usage | undefined): CompletionUsage {
  return {
    prompt_tokens: usage?.input_tokens ?? 0,
    completion_tokens: usage?.output_tokens ?? 0,
    total_tokens: usage?.total_tokens ?? 0,
    prompt_tokens_details: { cached_tokens: usage?.cached_tokens ?? 0 },
    completion_tokens_details: { reasoning_tokens: usage?.reasoning_tokens ?? 0 },
  };
}
