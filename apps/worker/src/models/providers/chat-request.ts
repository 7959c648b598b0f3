import type { OutputFormat } from '@turnwire/core/protocol';
import type {
  ChatCompletionCreateParamsStreaming as ChatRequest,
  ChatCompletionMessageParam as WireMessage,
} from 'openai/resources/chat/completions';
import type { ModelSpec } from '../catalog.ts';
import type { ChatMessage, Prompt } from '../types.ts';
import type { Dialect } from './dialect.ts';
import { unseal } from './provider-state.ts';

/** JSON leaves out what is undefined, so only what was set is sent. */
export function chatRequest(spec: ModelSpec, prompt: Prompt, dialect: Dialect): ChatRequest {
  const { instructions, tools, output, params } = prompt;
  const messages = prompt.messages.map((message) => wireMessage(spec, message));
  const firstPrompt = messages.find(({ role }) => role === 'user');
  if (instructions && dialect.systemRole) messages.unshift({ role: 'system', content: instructions });
  else if (instructions && firstPrompt) firstPrompt.content = `${instructions}\n\n${firstPrompt.content}`;
  return {
    model: spec.model,
    messages,
    stream: true,
    stream_options: dialect.streamOptions ? { include_usage: true } : undefined,
    tools: tools?.length ? tools.map((tool) => ({ type: 'function', function: tool })) : undefined,
    response_format: output && responseFormat(output),
    reasoning_effort: params.reasoningEffort as ChatRequest['reasoning_effort'],
    [dialect.maxTokensField]: params.maxOutputTokens,
    ...samplingFields(params),
  };
}

export function samplingFields(params: Prompt['params']) {
  return {
    temperature: params.temperature,
    top_p: params.topP,
    frequency_penalty: params.frequencyPenalty,
    presence_penalty: params.presencePenalty,
    stop: params.stop?.length ? params.stop : undefined,
    seed: params.seed,
  };
}

function wireMessage(spec: ModelSpec, message: ChatMessage): WireMessage {
  if (message.role === 'tool') return { role: 'tool', tool_call_id: message.callId, content: message.text };
  if (message.role === 'user' || !message.calls?.length) return { role: message.role, content: message.text };
  return {
    role: 'assistant',
    content: message.text || null,
    tool_calls: message.calls.map((call) => ({
      id: call.id,
      type: 'function',
      function: { name: call.name, arguments: call.arguments },
      extra_content: unseal(spec, call.extra),
    })),
    ...unseal<object>(spec, message.carry),
  };
}

function responseFormat(output: OutputFormat): ChatRequest['response_format'] {
  return output.schema ? { type: 'json_schema', json_schema: output } : { type: 'json_object' };
}
