import type { Message, ToolCall, Usage } from '@turnwire/core/protocol';
import type { GivenStep } from '@turnwire/core/store';
import type { ChatMessage, ModelToolCall, Sealed } from '../models/types.ts';

const NEVER_RUN = 'The turn was cancelled, so this call was not run.';
const CUT_OFF = 'The turn was cancelled while this call ran. Its outcome is unknown.';
const MADE_AN_IMAGE = '(made an image)';

/** A finished model call that asked for tools. What became of each call is in the reply's `tool_calls`. */
interface Step {
  /** Where the step ends in the reply's text and reasoning. */
  textEnd: number;
  reasoningEnd: number;
  /** How many sources and images the reply has by then. */
  sourcesEnd?: number;
  filesEnd?: number;
  calls: ModelToolCall[];
  carry?: Sealed;
}

/** What a takeover must not redo. */
export interface Progress {
  /** The steps that an API client brought. They come before the turn's own. */
  given?: GivenStep[];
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
  const { textEnd = 0, reasoningEnd = 0, sourcesEnd = 0, filesEnd = 0 } = steps.at(-1) ?? {};
  const reasoning = reply.reasoning?.slice(0, reasoningEnd) || undefined;
  const kept = { ...reply, text: reply.text.slice(0, textEnd), reasoning };
  if (reply.sources) kept.sources = sourcesEnd > 0 ? reply.sources.slice(0, sourcesEnd) : undefined;
  // Those of an agent's `run` belong to no step.
  if (reply.tool_calls && steps.length === 0) kept.tool_calls = undefined;
  if (reply.files) kept.files = filesEnd > 0 ? reply.files.slice(0, filesEnd) : undefined;
  return kept;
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
    text: text.trim() ? text : reply.files ? MADE_AN_IMAGE : '(stopped)',
    files: reply.files,
    reasoning: reply.reasoning?.slice(steps.at(-1)?.reasoningEnd),
    model: reply.model,
    carry: closing?.textEnd === reply.text.length ? closing.carry : undefined,
  };
}

/** The prompt and the finished steps, as a provider wants them: every call has a result, however it ended. */
export function transcript(
  prompt: Message,
  reply: Message,
  { given, steps, begun }: Progress,
): ChatMessage[] {
  const outcomes = new Map(reply.tool_calls?.map((call) => [call.id, call]));
  const stepMessages = steps.flatMap(({ calls, carry }, index): ChatMessage[] => [
    { role: 'assistant', text: stepText(reply, steps[index - 1], steps[index]), calls, carry },
    ...calls.map(
      ({ id }): ChatMessage => ({
        role: 'tool',
        callId: id,
        text: resultText(outcomes.get(id), begun.includes(id)),
      }),
    ),
  ]);
  if (given) stepMessages.unshift(...given.flatMap(givenMessages));
  return [{ role: 'user', text: prompt.text.toWellFormed(), files: prompt.files }, ...stepMessages];
}

function givenMessages({ calls, ...said }: GivenStep): ChatMessage[] {
  return [
    { role: 'assistant', ...said, calls: calls.map(({ result, ...call }) => call) },
    ...calls.map(({ id, result = '' }): ChatMessage => ({ role: 'tool', callId: id, text: result })),
  ];
}

/** A model that is not told of its own image would make it again in the next step. */
function stepText({ text }: Message, before?: Step, step?: Step): string {
  const said = text.slice(before?.textEnd ?? 0, step?.textEnd);
  return (step?.filesEnd ?? 0) > (before?.filesEnd ?? 0) ? `${said} ${MADE_AN_IMAGE}`.trimStart() : said;
}

function resultText(call: ToolCall | undefined, hasBegun: boolean): string {
  if (call?.result === undefined) return hasBegun ? CUT_OFF : NEVER_RUN;
  return typeof call.result === 'string' ? call.result.toWellFormed() : JSON.stringify(call.result);
}
