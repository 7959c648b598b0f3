import { setImmediate as nextLoopTurn } from 'node:timers/promises';
import type { SdkUsage } from '../../models/ai-sdk/translate.ts';
import { TurnFailure } from '../endings.ts';

/** A generator that awaits nothing would otherwise keep timers, leases and all other turns waiting. */
const VALUES_PER_LOOP_TURN = 200;

/** The fields that are read of `streamText`'s parts and of UI message chunks, in AI SDK 6 and 7. */
export interface Part {
  type: string;
  text?: unknown;
  delta?: unknown;
  toolCallId?: string;
  toolName?: string;
  input?: unknown;
  output?: unknown;
  preliminary?: boolean;
  error?: unknown;
  errorText?: string;
  url?: string;
  title?: string;
  file?: { base64: string; mediaType: string };
  mediaType?: string;
  response?: { modelId?: string };
  finishReason?: string | null;
  rawFinishReason?: string;
  usage?: SdkUsage;
  totalUsage?: SdkUsage;
}

/** Hands `take` each part of whatever `run` gave, in order, until `signal` aborts. */
export async function readParts(
  given: unknown,
  signal: AbortSignal,
  take: (part: Part) => void,
): Promise<void> {
  let values = 0;

  async function read(value: unknown): Promise<void> {
    if (++values % VALUES_PER_LOOP_TURN === 0) await nextLoopTurn();
    signal.throwIfAborted();
    if (value === undefined || value === null) return;
    if (typeof value === 'string') return take({ type: 'text-delta', text: value });
    const object = Object(value);
    if (object instanceof Response)
      throw new TurnFailure(
        'agent_failed',
        'The agent’s `run` gave a Response. Return the result of `streamText` itself.',
      );
    if (typeof object.type === 'string') return take(object);
    if ('fullStream' in object) return read(object.fullStream);
    if (Symbol.asyncIterator in object || Symbol.iterator in object) {
      for await (const item of withReturnValue(object)) await read(item);
      return;
    }
    if (typeof object.text !== 'string')
      throw new TurnFailure('agent_failed', 'The agent’s `run` gave what is neither text nor a stream part.');
    // The result of `generateText`.
    await read([object.content ?? object.text, { type: 'finish', ...endingOf(object) }]);
  }
  return read(given);
}

async function* withReturnValue(source: AsyncIterable<unknown>): AsyncGenerator<unknown> {
  yield yield* source;
}

function endingOf({ finishReason, rawFinishReason, totalUsage, usage }: Part): Omit<Part, 'type'> {
  return { finishReason, rawFinishReason, totalUsage, usage };
}
