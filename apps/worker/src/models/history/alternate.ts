import { parseJson } from '../reply/parse-json.ts';
import type { ChatMessage } from '../types.ts';

const NO_REPLY: ChatMessage = { role: 'assistant', text: '(No reply was given.)' };
const NO_RESULT = '{"error":"The call did not finish."}';

/** Mends what failed and cancelled turns leave behind, since chat templates want roles to alternate. */
export function alternate(messages: ChatMessage[]): ChatMessage[] {
  const mended: ChatMessage[] = [];
  let unanswered: string[] = [];
  for (const message of messages.map(wellFormed)) {
    if (message.role === 'tool') {
      if (unanswered.includes(message.callId)) mended.push(message);
      unanswered = unanswered.filter((id) => id !== message.callId);
      continue;
    }
    if (message.role === 'assistant' && !message.text.trim() && !message.calls?.length) continue;
    for (const callId of unanswered) mended.push({ role: 'tool', callId, text: NO_RESULT });
    unanswered = message.role === 'assistant' ? (message.calls ?? []).map(({ id }) => id) : [];

    const last = mended.at(-1);
    if (message.role === 'user' && last && last.role !== 'assistant') mended.push(NO_REPLY, message);
    else if (last?.role === message.role)
      mended.splice(-1, 1, { ...message, text: `${last.text}\n\n${message.text}` });
    else mended.push(message);
  }
  return mended;
}

/** Servers refuse a lone surrogate, an odd name or broken arguments, and would do so on every later turn. */
function wellFormed(message: ChatMessage): ChatMessage {
  const text = message.text.toWellFormed();
  if (message.role !== 'assistant' || !message.calls)
    return text === message.text ? message : { ...message, text };
  const calls = message.calls.map((call) => ({
    ...call,
    name: call.name.replace(/[^\w-]/g, '_').slice(0, 64),
    arguments: isJsonObject(call.arguments) ? call.arguments.toWellFormed() : '{}',
  }));
  return { ...message, text, calls };
}

function isJsonObject(text: string): boolean {
  return text.trimStart().startsWith('{') && 'value' in parseJson(text);
}
