import { textParts, usageAttributes } from '@turnwire/core/runtime';
import type { Provider } from '../models/providers/provider.ts';
import type { Attempt } from '../models/reply/attempt.ts';
import type { ModelSpec } from '../models/setup/model-spec.ts';
import { isBaseModel } from '../models/setup/model-spec.ts';
import type { ChatMessage, Prompt } from '../models/types.ts';
import { currentTrace, operationSpan } from './current.ts';

/** Gives each request to a model its span: every retry, fallback and continuation too. */
export function traceRequests(spec: ModelSpec, provider: Provider): Provider {
  const operation = isBaseModel(spec) ? 'text_completion' : 'chat';
  return (prompt, attempt, signal) => {
    const trace = currentTrace();
    if (!trace) return provider(prompt, attempt, signal);
    const attributes = { ...describeModel(spec), ...describeRequest(prompt) };
    return operationSpan(trace, [operation, spec.model], { kind: 'CLIENT', attributes }, async (span) => {
      try {
        await provider(prompt, attempt, signal);
      } finally {
        const finishReason = endingOf(attempt);
        span.set(usageAttributes(attempt.usage));
        if (finishReason) span.set({ 'gen_ai.response.finish_reasons': [finishReason] });
        if (trace.tracing.capturesContent) span.set(describeContent(prompt, attempt));
      }
    });
  };
}

function describeModel({ name, model, api, baseURL }: ModelSpec) {
  const { hostname, port, protocol, pathname } = new URL(baseURL);
  const named = { 'gen_ai.request.model': model, 'turnwire.model': name };
  if (api === 'demo') return { ...named, 'gen_ai.provider.name': 'turnwire' };
  // An AI SDK model hides its server, and names its provider as in `anthropic.messages`.
  if (!hostname) return { ...named, 'gen_ai.provider.name': pathname.split('.')[0] };
  return {
    ...named,
    // The conventions name a provider by the API that it speaks, and tell its servers apart by their address.
    'gen_ai.provider.name': api === 'text-generation' ? 'huggingface' : 'openai',
    'server.address': hostname,
    'server.port': Number(port || (protocol === 'https:' ? 443 : 80)),
  };
}

function describeRequest({ params, output }: Prompt) {
  return {
    'gen_ai.request.stream': true,
    'gen_ai.request.max_tokens': params.maxOutputTokens,
    'gen_ai.request.temperature': params.temperature,
    'gen_ai.request.top_p': params.topP,
    'gen_ai.request.frequency_penalty': params.frequencyPenalty,
    'gen_ai.request.presence_penalty': params.presencePenalty,
    'gen_ai.request.seed': params.seed,
    'gen_ai.output.type': output && 'json',
  };
}

function endingOf({ finishReason, calls }: Attempt): string | undefined {
  return finishReason === 'stop' && calls.length > 0 ? 'tool_calls' : finishReason;
}

function describeContent({ instructions, messages }: Prompt, attempt: Attempt) {
  const { written, thought, calls } = attempt;
  const answer = withParts({ role: 'assistant', text: `${written}`, reasoning: `${thought}`, calls });
  return {
    'gen_ai.system_instructions': instructions && JSON.stringify(textParts(instructions)),
    'gen_ai.input.messages': JSON.stringify(messages.map(withParts)),
    'gen_ai.output.messages': JSON.stringify([{ ...answer, finish_reason: endingOf(attempt) ?? 'error' }]),
  };
}

function withParts(message: ChatMessage): { role: string; parts: object[] } {
  const { role, text } = message;
  if (role === 'tool')
    return { role, parts: [{ type: 'tool_call_response', id: message.callId, response: text }] };
  if (role === 'user') return { role, parts: textParts(text) };
  const { reasoning, calls = [] } = message;
  const asked = calls.map((call) => ({
    type: 'tool_call',
    id: call.id,
    name: call.name,
    arguments: call.arguments,
  }));
  return { role, parts: [...textParts(reasoning, 'reasoning'), ...textParts(text), ...asked] };
}
