import type { Message as AnyMessage, AssistantMessage, ReasoningMessage } from '@ag-ui/core';
import type { Message } from '@turnwire/core/protocol';
import type { RunEvent } from './events.ts';
import { type Held, type ReplyMessage, replyMessages } from './messages.ts';

type Streamed = AssistantMessage | ReasoningMessage;

/** Writes the events that bring a client from what it was shown of a reply to what that reply is now. */
export class Translation {
  /** Written, and not yet taken by the caller. */
  readonly events: RunEvent[] = [];
  private shown: Map<string, ReplyMessage>;
  private open?: Streamed;

  constructor(
    private readonly held: Held,
    /** The client's messages that stand whatever becomes of the reply. */
    private readonly earlier: () => AnyMessage[],
    /** Those that follow them, such as the start of this very reply. */
    leftovers: ReplyMessage[],
  ) {
    this.shown = byId(leftovers);
  }

  /** The short way for a token, which holds only where its message is open. */
  append(role: Streamed['role'], delta: string): boolean {
    if (this.open?.role !== role) return false;
    this.open.content += delta;
    const type = role === 'assistant' ? 'TEXT_MESSAGE_CONTENT' : 'REASONING_MESSAGE_CONTENT';
    this.events.push({ type, messageId: this.open.id, delta });
    return true;
  }

  show(reply: Message): void {
    const before = this.shown;
    const messages = replyMessages(reply, this.held);
    const next = byId(messages);
    if ([...before.values()].some((shown) => !continues(next.get(shown.id), shown))) this.replace(messages);
    else for (const message of messages) this.extend(message, before.get(message.id));
  }

  /** Only a snapshot takes text back. */
  private replace(messages: ReplyMessage[]): void {
    this.close();
    // A client keeps its reasoning unless the snapshot has some.
    const next = byId(structuredClone(messages));
    const blank = [...this.shown.values()]
      .filter(({ id, role }) => role === 'reasoning' && !next.has(id))
      .map((thought) => ({ ...thought, content: '' }));
    this.shown = next;
    this.events.push({ type: 'MESSAGES_SNAPSHOT', messages: [...this.earlier(), ...blank, ...messages] });
  }

  close(): void {
    if (!this.open) return;
    const { id: messageId, role } = this.open;
    if (role === 'assistant') this.events.push({ type: 'TEXT_MESSAGE_END', messageId });
    else this.events.push({ type: 'REASONING_MESSAGE_END', messageId }, { type: 'REASONING_END', messageId });
    this.open = undefined;
  }

  private extend(message: ReplyMessage, before: ReplyMessage | undefined): void {
    const { id: messageId } = message;
    if (message.role === 'tool') {
      if (before) return;
      const { toolCallId, content } = message;
      this.events.push({ type: 'TOOL_CALL_RESULT', messageId, toolCallId, role: 'tool', content });
      this.shown.set(messageId, message);
      return;
    }
    const shown = (before ?? { id: messageId, role: message.role, content: '' }) as Streamed;
    this.shown.set(messageId, shown);
    const delta = message.content?.slice(shown.content?.length);
    if (delta) {
      this.start(shown);
      this.append(shown.role, delta);
    }
    if (message.role === 'assistant' && shown.role === 'assistant') this.addCalls(message, shown);
  }

  private start(message: Streamed): void {
    if (this.open === message) return;
    this.close();
    this.open = message;
    const { id: messageId, role } = message;
    if (role === 'assistant') this.events.push({ type: 'TEXT_MESSAGE_START', messageId, role });
    else
      this.events.push(
        { type: 'REASONING_START', messageId },
        { type: 'REASONING_MESSAGE_START', messageId, role },
      );
  }

  private addCalls({ id: parentMessageId, toolCalls = [] }: AssistantMessage, shown: AssistantMessage): void {
    for (const { id: toolCallId, function: call } of toolCalls.slice(shown.toolCalls?.length)) {
      this.close();
      this.events.push(
        { type: 'TOOL_CALL_START', toolCallId, toolCallName: call.name, parentMessageId },
        { type: 'TOOL_CALL_ARGS', toolCallId, delta: call.arguments },
        { type: 'TOOL_CALL_END', toolCallId },
      );
    }
    shown.toolCalls = toolCalls;
  }
}

function byId(messages: ReplyMessage[]): Map<string, ReplyMessage> {
  return new Map(messages.map((message) => [message.id, message]));
}

function continues(next: ReplyMessage | undefined, { role, content }: ReplyMessage): boolean {
  return next?.role === role && String(next.content).startsWith(String(content ?? ''));
}
