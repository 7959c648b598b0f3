import type { LanguageModelV3Message as SdkMessage, SharedV3ProviderOptions } from '@ai-sdk/provider';
import { ownHistory } from '../history/own-history.ts';
import type { ModelSpec } from '../setup/model-spec.ts';
import type { AssistantMessage, Prompt, UserMessage } from '../types.ts';
import { type Block, contentOf } from './blocks.ts';

/** The instructions and the history, as an AI SDK model's prompt. */
export function sdkMessages(spec: ModelSpec, prompt: Prompt, instructions: string | undefined): SdkMessage[] {
  const messages: SdkMessage[] = [];
  const toolNames = new Map<string, string>();
  for (const message of ownHistory(spec, 'ai-sdk', prompt)) {
    if (message.role === 'user') messages.push(userMessage(spec, message));
    else if (message.role === 'assistant') {
      for (const { id, name } of message.calls ?? []) toolNames.set(id, name);
      messages.push(assistantMessage(message));
    } else {
      const { callId: toolCallId, text: value } = message;
      const toolName = toolNames.get(toolCallId) ?? '';
      const result = { type: 'tool-result', toolCallId, toolName, output: { type: 'text', value } } as const;
      const last = messages.at(-1);
      // Gemini wants the results of one step in one message.
      if (last?.role === 'tool') last.content.push(result);
      else messages.push({ role: 'tool', content: [result] });
    }
  }

  const [first] = messages;
  if (instructions && !prompt.dialect.systemRole && first?.role === 'user')
    first.content.unshift({ type: 'text', text: `${instructions}\n\n` });
  else if (instructions) messages.unshift({ role: 'system', content: instructions });

  // The first mark serves every conversation of an agent, and the second this one's next request.
  for (const message of spec.cachePoint ? messages : []) {
    if (message.role === 'system' || message === messages.at(-1))
      message.providerOptions = spec.cachePoint as SharedV3ProviderOptions;
  }
  return messages;
}

function userMessage({ languageModel }: ModelSpec, { text, media = [] }: UserMessage): SdkMessage {
  // Bedrock refuses most punctuation in a file's name, and the same name twice.
  const takesNames = !languageModel?.provider.includes('bedrock');
  const files = media.map(({ file, data: bytes }) => {
    // The SDK would encode bytes one by one.
    const data = bytes.toString('base64');
    const content = languageModel?.specificationVersion === 'v4' ? { type: 'data', data } : data;
    const filename = takesNames ? file.filename : undefined;
    return { type: 'file' as const, filename, mediaType: file.media_type, data: content as string };
  });
  return { role: 'user', content: text.trim() || !files.length ? [{ type: 'text', text }, ...files] : files };
}

function assistantMessage({ text, calls = [], carry }: AssistantMessage): SdkMessage {
  const callParts = calls.map((call) => ({
    type: 'tool-call' as const,
    toolCallId: call.id,
    toolName: call.name,
    input: JSON.parse(call.arguments),
    providerOptions: call.extra?.value as SharedV3ProviderOptions | undefined,
  }));
  return { role: 'assistant', content: [...contentOf(text, carry?.value as Block[]), ...callParts] };
}
