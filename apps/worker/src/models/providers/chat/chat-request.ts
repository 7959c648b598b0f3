import type { OutputFormat } from '@turnwire/core/protocol';
import type {
  ChatCompletionTool,
  ChatCompletionCreateParamsStreaming as ChatRequest,
  ChatCompletionMessageParam as WireMessage,
} from 'openai/resources/chat/completions';
import type { Dialect } from '../../dialect/dialect.ts';
import { hintsOf } from '../../dialect/hints.ts';
import { askForOutput } from '../../dialect/output-format.ts';
import { ownHistory } from '../../history/own-history.ts';
import type { ModelSpec } from '../../setup/model-spec.ts';
import type { AssistantMessage, ChatMessage, Prompt } from '../../types.ts';
import { chatContent } from '../content-parts.ts';

/** What Gemini documents for calls that it did not make itself. */
const STAND_IN_SIGNATURE = { google: { thought_signature: 'skip_thought_signature_validator' } };

/** JSON leaves out what is undefined, so only what was set is sent. */
export function chatRequest(spec: ModelSpec, prompt: Prompt): ChatRequest {
  const { tools = [], hostedTools = [], toolChoice, params, dialect, resume } = prompt;
  const { instructions, format } = askForOutput(prompt);
  const history = ownHistory(spec, 'chat', prompt);
  const firstPrompt = history.find(({ role }) => role === 'user');
  if (instructions && !dialect.systemRole && firstPrompt)
    history[history.indexOf(firstPrompt)] = {
      ...firstPrompt,
      text: `${instructions}\n\n${firstPrompt.text}`,
    };
  const messages = history.map((message) => wireMessage(message, dialect));
  if (instructions && dialect.systemRole) messages.unshift({ role: 'system', content: instructions });
  const offered = [...tools.map((tool) => ({ type: 'function', function: tool })), ...hostedTools];
  const prefill = resume === 'ask' ? undefined : resume;
  if (prefill) Object.assign(messages.at(-1) ?? {}, prefill.messageFields);
  return {
    model: spec.model,
    messages,
    ...prefill?.requestFields,
    stream: true,
    stream_options: dialect.streamOptions ? { include_usage: true } : undefined,
    tools: offered.length > 0 ? (offered as ChatCompletionTool[]) : undefined,
    tool_choice: offered.length > 0 ? wireChoice(toolChoice) : undefined,
    response_format: format && responseFormat(format),
    reasoning_effort: reasoningEffort(prompt) as ChatRequest['reasoning_effort'],
    [dialect.maxTokensField]: params.maxOutputTokens,
    ...samplingFields(params),
    ...hintsOf(prompt),
  };
}

function wireChoice(choice: Prompt['toolChoice']): ChatRequest['tool_choice'] {
  return typeof choice === 'object' ? { type: 'function', function: choice } : choice;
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

function reasoningEffort({ tools, params, dialect: { toolReasoning } }: Prompt): string | undefined {
  if (!tools?.length || toolReasoning === 'as-set') return params.reasoningEffort;
  return toolReasoning === 'none' ? 'none' : undefined;
}

function wireMessage(message: ChatMessage, dialect: Dialect): WireMessage {
  if (message.role === 'user') return { role: 'user', content: chatContent(message) };
  if (message.role === 'tool') return { role: 'tool', tool_call_id: message.callId, content: message.text };
  const { text, calls } = message;
  const reasoning = reasoningFields(message, dialect);
  if (!calls?.length) return { role: 'assistant', content: text, ...reasoning };
  // Gemini signs only the first of several calls.
  const standIn = dialect.signedCalls && !calls[0]?.extra ? STAND_IN_SIGNATURE : undefined;
  return {
    role: 'assistant',
    content: text || null,
    tool_calls: calls.map((call) => ({
      id: call.id,
      type: 'function',
      function: { name: call.name, arguments: call.arguments },
      extra_content: call.extra?.value ?? standIn,
    })),
    ...reasoning,
  };
}

function reasoningFields(
  { carry, reasoning }: AssistantMessage,
  { reasoningBack }: Dialect,
): object | undefined {
  const asItCame = { reasoning: carry?.reasoning, ...(carry?.value as { reasoning_content?: string }) };
  if (reasoningBack === 'never') return undefined;
  if (reasoningBack === 'with-calls') return asItCame;
  const least = reasoningBack === 'never-empty' ? ' ' : '';
  return { ...asItCame, reasoning_content: asItCame.reasoning_content || reasoning || least };
}

export function responseFormat(output: OutputFormat): ChatRequest['response_format'] {
  return output.schema ? { type: 'json_schema', json_schema: output } : { type: 'json_object' };
}
