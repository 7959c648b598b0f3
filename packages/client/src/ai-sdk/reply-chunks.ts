import { type FinishReason, type UIMessage, type UIMessageChunk, uiMessageChunkSchema } from 'ai';
import { type Message, type Reply, TurnwireError } from '../index.ts';
import { ChunkWriter, type LoadFile } from './chunks.ts';
import { metadataOf, toolPartsOf } from './messages.ts';

const FINISH_REASONS: Record<string, FinishReason> = {
  stop: 'stop',
  guard: 'stop',
  length: 'length',
  content_filter: 'content-filter',
  refusal: 'content-filter',
};

/** Takes back the step under way. `ai` 6 does not know it, and would pass over it without a word. */
const RESET_STEP = { type: 'reset-step' } as unknown as UIMessageChunk;

/** A reply as chunks, up to its end or to a call that waits for approval. `shown` is what the page has of it. */
export async function* replyChunks(
  reply: Reply,
  loadFile: LoadFile,
  shown?: UIMessage,
): AsyncGenerator<UIMessageChunk> {
  const writer = new ChunkWriter(shown);
  const answered = toolPartsOf(shown).flatMap((part) =>
    part.state === 'approval-responded' ? part.toolCallId : [],
  );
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
    const isPaused = awaitsUser(message, answered);
    if (message.status === 'streaming' || (message.status === 'awaiting_approval' && !isPaused)) continue;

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

/** The socket may still show a call as waiting that this page has just decided. */
function awaitsUser({ status, tool_calls: calls = [] }: Message, answered: string[]): boolean {
  const isBusy = calls.some(
    (call) =>
      call.status === 'running' || (call.status === 'awaiting_approval' && answered.includes(call.id)),
  );
  return status === 'awaiting_approval' && !isBusy;
}

async function knowsResetStep(): Promise<boolean> {
  return (await uiMessageChunkSchema().validate?.(RESET_STEP))?.success === true;
}

function restarted(): TurnwireError {
  const message = 'Another attempt replaced this reply. Call resumeStream() or regenerate() to show it.';
  return new TurnwireError({ code: 'reply_restarted', message });
}
