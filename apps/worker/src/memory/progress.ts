import type { Message, ToolCall, Usage } from '@turnwire/core/protocol';
import type { ChatMessage, ModelToolCall, Sealed } from '../models/types.ts';

const NEVER_RUN = 'The turn was cancelled, so this call was not run.';
const CUT_OFF = 'The turn was cancelled while this call ran. Its outcome is unknown.';

/** A finished model call that asked for tools. What became of each call is in the reply's `tool_calls`. */
export interface Step {
  /** Where the step ends in the reply's text and reasoning. */
  textEnd: number;
  reasoningEnd: number;
  calls: ModelToolCall[];
  carry?: Sealed;
}

/** What a takeover must not redo. */
export interface Progress {
  steps: Step[];
  /** The calls that have begun to run. */
  begun: string[];
  usage?: Usage;
  /** What the provider wants back with the reply's last part. It is void unless the text ends at `textEnd`. */
  closing?: { textEnd: number; carry: Sealed };
}

export function parseProgress(stored: string | undefined): Progress {
  return stored ? JSON.parse(stored) : { steps: [], begun: [] };
}

/** The reply without the step that is under way. */
export function finishedPart(reply: Message, { steps }: Progress): Message {
  const { textEnd = 0, reasoningEnd = 0 } = steps.at(-1) ?? {};
  const reasoning = reply.reasoning?.slice(0, reasoningEnd) || undefined;
  return { ...reply, text: reply.text.slice(0, textEnd), reasoning };
}

export function lastStepText(reply: Message, { steps }: Progress): string {
  return reply.text.slice(steps.at(-1)?.textEnd ?? 0);
}

/** The part of an ended reply that follows its last tool call. */
export function closingMessage(reply: Message, progress: Progress): ChatMessage {
  const { steps, closing } = progress;
  const text = lastStepText(reply, progress);
  return {
    role: 'assistant',
    text: text.trim() ? text : '(stopped)',
    reasoning: reply.reasoning?.slice(steps.at(-1)?.reasoningEnd),
    model: reply.model,
    carry: closing?.textEnd === reply.text.length ? closing.carry : undefined,
  };
}

/** The prompt and the finished steps, as a provider wants them: every call has a result, however it ended. */
export function transcript(prompt: Message, reply: Message, { steps, begun }: Progress): ChatMessage[] {
  const outcomes = new Map(reply.tool_calls?.map((call) => [call.id, call]));
  const stepMessages = steps.flatMap(({ textEnd, calls, carry }, index): ChatMessage[] => [
    { role: 'assistant', text: reply.text.slice(steps[index - 1]?.textEnd ?? 0, textEnd), calls, carry },
    ...calls.map(
      ({ id }): ChatMessage => ({
        role: 'tool',
        callId: id,
        text: resultText(outcomes.get(id), begun.includes(id)),
      }),
    ),
  ]);
  return [{ role: 'user', text: prompt.text.toWellFormed() }, ...stepMessages];
}

function resultText(call: ToolCall | undefined, hasBegun: boolean): string {
  if (call?.result === undefined) return hasBegun ? CUT_OFF : NEVER_RUN;
  return typeof call.result === 'string' ? call.result.toWellFormed() : JSON.stringify(call.result);
}
