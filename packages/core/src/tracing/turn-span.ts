// A turn has one span, however many workers and waits it takes. No process holds that span open: each can work out
// its id, and the one that ends the turn records it. So a takeover leaves no span without its parent.
import type { Message } from '../protocol/index.ts';
import { textParts, usageAttributes } from './conventions.ts';
import { namedChild } from './traceparent.ts';
import type { Tracing } from './tracing.ts';

/** Where the spans of a turn's work go. */
export interface TurnTrace {
  tracing: Tracing;
  /** The turn's span. */
  parent: string | undefined;
  conversationId: string;
}

interface TracedTurn {
  ref: { id: string; meta: string };
  turn: number;
  prompt: Message;
  options: { traceparent?: string; agent?: string };
}

export function turnSpanOf({ ref, turn, options }: Omit<TracedTurn, 'prompt'>): string | undefined {
  return namedChild(options.traceparent, `${ref.meta} ${turn}`);
}

export function recordTurn(tracing: Tracing, turn: TracedTurn, reply: Message): void {
  const { ref, prompt, options } = turn;
  const { agent = 'default', traceparent: parent } = options;
  const { status, finish_reason = status } = reply;
  const content = tracing.capturesContent && {
    'gen_ai.input.messages': JSON.stringify([{ role: 'user', parts: textParts(prompt.text) }]),
    'gen_ai.output.messages': JSON.stringify([
      { role: 'assistant', parts: textParts(reply.text), finish_reason },
    ]),
  };
  const attributes = {
    'gen_ai.operation.name': 'invoke_agent',
    'gen_ai.agent.name': agent,
    'gen_ai.conversation.id': ref.id,
    'gen_ai.response.finish_reasons': [finish_reason],
    'turnwire.prompt.id': prompt.id,
    'turnwire.reply.status': status,
    ...usageAttributes(reply.usage),
    ...content,
  };
  tracing.record(
    { name: `invoke_agent ${agent}`, parent, startTime: new Date(prompt.created_at), attributes },
    { as: turnSpanOf(turn), error: reply.error?.code },
  );
}
