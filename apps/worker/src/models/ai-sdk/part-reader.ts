import { setImmediate as otherWork } from 'node:timers/promises';
import type { LanguageModelV3StreamPart, LanguageModelV3ToolCall } from '@ai-sdk/provider';
import { ModelError } from '../errors/model-error.ts';
import { seal } from '../history/seal.ts';
import type { Attempt } from '../reply/attempt.ts';
import type { Citation } from '../reply/cited-source.ts';
import { ThinkTags } from '../reply/think-tags.ts';
import { ToolCalls } from '../reply/tool-calls.ts';
import type { ModelSpec } from '../setup/model-spec.ts';
import { Blocks } from './blocks.ts';
import { base64Of, finishReasonFrom, usageFrom } from './translate.ts';

/** Parts that are ready at once would otherwise keep timers and other replies waiting. */
const PARTS_IN_A_ROW = 500;

/** Version 4 also cites sources at a text's end. */
type Part = LanguageModelV3StreamPart & { citations?: { source: Citation }[] };

/** Reads the parts of a model's `doStream`. */
export class PartReader {
  count = 0;
  private readonly content: ThinkTags;
  private readonly calls: ToolCalls;
  private readonly blocks: Blocks;
  /** Stands between two blocks of reasoning, once the second has any text. */
  private separator = '';

  constructor(
    private readonly spec: ModelSpec,
    private readonly attempt: Attempt,
  ) {
    const keep = (characters: number): void => attempt.keep(characters);
    this.content = new ThinkTags(attempt, spec.startsInReasoning);
    this.calls = new ToolCalls(keep);
    this.blocks = new Blocks(keep);
  }

  async readAll(stream: ReadableStream<Part>, signal: AbortSignal): Promise<void> {
    const parts = stream.getReader();
    const cancel = (): void => void parts.cancel().catch(() => {});
    if (signal.aborted) cancel();
    else signal.addEventListener('abort', cancel);

    while (!this.attempt.closed) {
      const { done, value } = await parts.read();
      signal.throwIfAborted();
      if (done) throw new ModelError('model_unavailable', 'the answer ended before the reply did');
      if (++this.count % PARTS_IN_A_ROW === 0) await otherWork(undefined, { signal });
      this.read(value);
    }
    // The body's end is read only when a part is asked for.
    parts.read().catch(() => {});
  }

  end(): void {
    const { attempt } = this;
    attempt.calls = this.calls.list();
    this.content.flush(attempt.isPlainAnswer);
    const blocks = this.blocks.toGiveBack(attempt.calls.length > 0);
    attempt.carry = blocks && seal(this.spec, 'ai-sdk', blocks);
  }

  private read(part: Part): void {
    const { attempt } = this;
    switch (part.type) {
      case 'text-delta':
        if (part.delta) this.content.write(part.delta);
        break;
      case 'reasoning-start':
        this.content.isOpen = false;
        if (attempt.thought.length > 0) this.separator = '\n\n';
        break;
      case 'reasoning-delta':
        if (!part.delta) break;
        attempt.reasoning(this.separator + part.delta);
        this.separator = '';
        break;
      case 'text-end':
        for (const { source } of part.citations ?? []) attempt.cite(source);
        break;
      case 'tool-input-start':
        attempt.keep(0);
        if (!part.providerExecuted) attempt.beginCall();
        break;
      case 'tool-input-delta':
        attempt.expect(part.delta.length);
        break;
      case 'tool-call':
        if (!part.providerExecuted) this.call(part);
        break;
      case 'tool-result': {
        const image = part.toolName === 'image_generation' && (part.result as { result?: string }).result;
        if (!image) break;
        // OpenAI's image comes as its tool's result, which is too large to keep.
        if (part.preliminary) attempt.keep(0);
        else attempt.draw(image);
        return;
      }
      case 'source':
        attempt.cite(part as Citation);
        break;
      case 'file': {
        const image = part.mediaType.startsWith('image/') && base64Of(part.data);
        if (image) attempt.draw(image);
        break;
      }
      case 'stream-start':
        if (part.warnings?.length) attempt.ignored = [...(attempt.ignored ?? []), ...part.warnings];
        break;
      case 'finish':
        attempt.usage = usageFrom(part.usage);
        attempt.cacheWrites = part.usage?.inputTokens?.cacheWrite;
        attempt.finish(finishReasonFrom(part.finishReason));
        attempt.close();
        break;
      case 'error':
        throw part.error;
    }
    this.blocks.add(part);
  }

  private call({ toolCallId, toolName, input, providerMetadata }: LanguageModelV3ToolCall): void {
    this.attempt.beginCall();
    this.calls.add(
      { index: this.count, id: toolCallId, function: { name: toolName, arguments: input } },
      providerMetadata && seal(this.spec, 'ai-sdk', providerMetadata),
    );
  }
}
