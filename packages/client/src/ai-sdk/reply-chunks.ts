import { type FinishReason, type UIMessage, type UIMessageChunk, uiMessageChunkSchema } from 'ai';
import { isFinished, type Message, type Reply, type ToolCall, TurnwireError } from '../index.ts';
import { ChunkWriter, type LoadFile } from './chunk-writer.ts';
import { metadataOf } from './messages.ts';
import type { PagePart } from './page-part.ts';

const FINISH_REASONS: Record<string, FinishReason> = {
  stop: 'stop',
  guard: 'stop',
  length: 'length',
  content_filter: 'content-filter',
  refusal: 'content-filter',
};

/** Takes back the step under way. `ai` 6 does not know it, and would pass over it without a word. */
const RESET_STEP = { type: 'reset-step' } as unknown as UIMessageChunk;

/** A reply as chunks, up to its end or to a call that waits for the page. `shown` is what the page has of it. */
export async function* replyChunks(
  reply: Reply,
  page: PagePart,
  loadFile: LoadFile,
  shown?: UIMessage,
): AsyncGenerator<UIMessageChunk> {
  const writer = new ChunkWriter(shown);
  let last: Message | undefined;

  for await (const { message } of reply) {
    if (!last) yield { type: 'start', messageId: message.id, messageMetadata: metadataOf(message) };
    last = message;
    if (!writer.canReach(message)) {
      if (!(await knowsResetStep()) || !writer.resetStep(message)) throw restarted();
      yield RESET_STEP;
    }
    yield* writer.advance(message);
    yield* writer.attach(message, loadFile);
    if (message.tool_calls) yield* (await page.claim(message)).map(toPageCall);
    // More calls of the step may have come meanwhile.
    const isPaused = message === reply.message && page.isAwaited(message);
    if (!isFinished(message) && !isPaused) continue;

    yield* writer.endPart();
    const finishReason = isPaused
      ? 'tool-calls'
      : message.error
        ? 'error'
        : (FINISH_REASONS[message.finish_reason ?? ''] ?? 'other');
    yield { type: 'finish', finishReason, messageMetadata: metadataOf(message) };
    if (isPaused) return;
  }
}

/** This chunk sets off `onToolCall`. */
function toPageCall({ id: toolCallId, name: toolName, arguments: input }: ToolCall): UIMessageChunk {
  return { type: 'tool-input-available', toolCallId, toolName, input, providerExecuted: false };
}

async function knowsResetStep(): Promise<boolean> {
  return (await uiMessageChunkSchema().validate?.(RESET_STEP))?.success === true;
}

function restarted(): TurnwireError {
  const message = 'Another attempt replaced this reply. Call resumeStream() or regenerate() to show it.';
  return new TurnwireError({ code: 'reply_restarted', message });
}
