import type { ToolUIPart, UIMessage } from 'ai';
import type { Chat, TurnwireError } from '../index.ts';
import { toolPartsOf } from './messages.ts';

/** The calls that went to the page's `onToolCall`, and whose end the gateway has not yet confirmed. */
export function pageCalls(shown: UIMessage | undefined): ToolUIPart[] {
  return toolPartsOf(shown).filter(({ providerExecuted }) => !providerExecuted);
}

/** Tells the gateway what the page has answered: decisions, and the outputs of its own tools. */
export async function passOnAnswers(chat: Chat, parts: ToolUIPart[]): Promise<void> {
  for (const part of parts) {
    await passOn(chat, part)?.catch((error: TurnwireError) => {
      // Another answer came first, and the reply will show it.
      if (!error.code?.startsWith('not_awaiting_')) throw error;
    });
  }
}

function passOn(chat: Chat, part: ToolUIPart): Promise<void> | undefined {
  if (part.state === 'approval-responded') return chat.approve(part.toolCallId, part.approval.approved);
  if (part.providerExecuted) return undefined;
  if (part.state === 'output-available') return chat.answer(part.toolCallId, { result: part.output });
  if (part.state === 'output-error') return chat.answer(part.toolCallId, { error: part.errorText });
  return undefined;
}
