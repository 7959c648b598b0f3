import type { OutputFormat } from '@turnwire/core/protocol';
import type {
  ResponseCreateParamsStreaming,
  ResponseFormatTextConfig,
  ResponseInputItem,
} from 'openai/resources/responses/responses';
import type { ReasoningEffort } from 'openai/resources/shared';
import type { ModelSpec } from '../catalog.ts';
import type { ChatMessage, Prompt } from '../types.ts';
import { unseal } from './provider-state.ts';

const SMALLEST_OUTPUT_CAP = 16;

export function responsesRequest(spec: ModelSpec, prompt: Prompt): ResponseCreateParamsStreaming {
  const { instructions, messages, tools, output, params } = prompt;
  const { reasoningEffort: effort, reasoningSummary, maxOutputTokens } = params;
  const reasons = Boolean(effort ?? reasoningSummary);
  const summary = reasoningSummary ?? (effort === 'none' ? undefined : 'auto');
  return {
    model: spec.model,
    instructions: instructions || undefined,
    input: messages.flatMap((message) => inputItems(spec, message)),
    stream: true,
    // History lives in Redis, so that any worker and any model can go on with it.
    store: false,
    // Models that do not reason refuse both of these.
    reasoning: reasons ? { effort: effort as ReasoningEffort, summary } : undefined,
    include: reasons && tools?.length ? ['reasoning.encrypted_content'] : undefined,
    // This API is strict by default, which most JSON schemas do not satisfy.
    tools: tools?.length ? tools.map((tool) => ({ type: 'function', ...tool, strict: false })) : undefined,
    text: output && { format: textFormat(output) },
    temperature: params.temperature,
    top_p: params.topP,
    max_output_tokens: maxOutputTokens && Math.max(maxOutputTokens, SMALLEST_OUTPUT_CAP),
  };
}

function inputItems(spec: ModelSpec, message: ChatMessage): ResponseInputItem[] {
  if (message.role === 'user') return [{ role: 'user', content: message.text }];
  if (message.role === 'tool')
    return [{ type: 'function_call_output', call_id: message.callId, output: message.text }];
  const items = [...(unseal<ResponseInputItem[]>(spec, message.carry) ?? [])];
  if (message.text) items.push({ type: 'message', role: 'assistant', content: message.text });
  for (const call of message.calls ?? []) {
    items.push({ type: 'function_call', call_id: call.id, name: call.name, arguments: call.arguments });
  }
  return items;
}

function textFormat({ name, schema, strict = false }: OutputFormat): ResponseFormatTextConfig {
  return schema ? { type: 'json_schema', name, schema, strict } : { type: 'json_object' };
}
