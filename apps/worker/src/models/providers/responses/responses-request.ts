import type { OutputFormat } from '@turnwire/core/protocol';
import type {
  ResponseCreateParamsStreaming,
  ResponseFormatTextConfig,
  ResponseInputItem,
  Tool,
} from 'openai/resources/responses/responses';
import type { ReasoningEffort } from 'openai/resources/shared';
import { hintsOf } from '../../dialect/hints.ts';
import { askForOutput } from '../../dialect/output-format.ts';
import { ownHistory } from '../../history/own-history.ts';
import type { ModelSpec } from '../../setup/model-spec.ts';
import type { ChatMessage, Prompt } from '../../types.ts';
import { responseFormat } from '../chat/chat-request.ts';
import { responsesContent } from '../content-parts.ts';

const SMALLEST_OUTPUT_CAP = 16;

export function responsesRequest(
  spec: ModelSpec,
  prompt: Prompt,
): ResponseCreateParamsStreaming & { response_format?: object; max_tool_calls?: number } {
  const { tools = [], hostedTools = [], toolChoice, params, dialect } = prompt;
  const { verbosity, ...hints } = hintsOf(prompt);
  const choice = typeof toolChoice === 'object' ? { type: 'function' as const, ...toolChoice } : toolChoice;
  const { instructions, format } = askForOutput(prompt);
  const { reasoningEffort: effort, reasoningSummary, maxOutputTokens } = params;
  const reasons = Boolean(effort ?? reasoningSummary);
  const summary = reasoningSummary ?? (effort === 'none' ? undefined : 'auto');
  // This API is strict by default, which most JSON schemas do not satisfy.
  const offered = [...tools.map((tool) => ({ type: 'function', strict: false, ...tool })), ...hostedTools];
  return {
    model: spec.model,
    instructions: instructions || undefined,
    input: ownHistory(spec, 'responses', prompt).flatMap(inputItems),
    stream: true,
    // History lives in Redis, so that any worker and any model can go on with it.
    store: false,
    // Models that do not reason refuse both of these.
    reasoning: reasons
      ? { effort: effort as ReasoningEffort, summary: dialect.reasoningSummary ? summary : undefined }
      : undefined,
    include: reasons && tools.length > 0 ? ['reasoning.encrypted_content'] : undefined,
    tools: offered.length > 0 ? (offered as Tool[]) : undefined,
    tool_choice: offered.length > 0 ? choice : undefined,
    max_tool_calls: hostedTools.length > 0 ? prompt.maxToolCalls : undefined,
    text: format || verbosity ? { format: format && textFormat(format), verbosity } : undefined,
    response_format: format && dialect.llamaSchemaFields ? responseFormat(format) : undefined,
    temperature: params.temperature,
    top_p: params.topP,
    max_output_tokens: maxOutputTokens && Math.max(maxOutputTokens, SMALLEST_OUTPUT_CAP),
    ...hints,
  };
}

function inputItems(message: ChatMessage): ResponseInputItem[] {
  if (message.role === 'user') return [{ type: 'message', role: 'user', content: responsesContent(message) }];
  if (message.role === 'tool')
    return [{ type: 'function_call_output', call_id: message.callId, output: message.text }];
  const items = [...((message.carry?.value ?? []) as ResponseInputItem[])];
  for (const { phase, text = message.text } of message.carry?.phases ?? [{ phase: undefined }]) {
    if (text) items.push({ type: 'message', role: 'assistant', content: text.toWellFormed(), phase });
  }
  for (const call of message.calls ?? []) {
    items.push({ type: 'function_call', call_id: call.id, name: call.name, arguments: call.arguments });
  }
  return items;
}

function textFormat({ name, schema, strict = false }: OutputFormat): ResponseFormatTextConfig {
  return schema ? { type: 'json_schema', name, schema, strict } : { type: 'json_object' };
}
