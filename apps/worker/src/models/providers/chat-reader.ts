import type { ModelSpec } from '../catalog.ts';
import type { Attempt } from '../reply/attempt.ts';
import { ThinkTags } from '../reply/think-tags.ts';
import { type CallFragment, ToolCalls } from '../reply/tool-calls.ts';
import { type Chunk, readEnvelope } from './choices.ts';
import { plainToken } from './plain-token.ts';
import { seal } from './provider-state.ts';

type Content = string | { type?: string; text?: string; thinking?: Content }[];

/** OpenRouter's record of a model's reasoning, in fragments. */
type Detail = { type?: string; index?: number; text?: string; summary?: string };

interface Delta {
  content?: Content | null;
  refusal?: string | null;
  reasoning?: string | null;
  reasoning_content?: string | null;
  reasoning_details?: Detail[] | null;
  tool_calls?: (CallFragment & { extra_content?: unknown })[] | null;
}

/** A whole answer has `message` where a stream has `delta`. */
type ChatChunk = Chunk<{ delta?: Delta | null; message?: Delta | null }>;

/** Reads Chat Completions chunks, in the forms that real servers give them. */
export class ChatReader {
  private readonly content: ThinkTags;
  private readonly calls = new ToolCalls();
  private readonly details: Detail[] = [];
  private wantsReasoningBack = false;
  private refused = false;

  constructor(
    private readonly spec: ModelSpec,
    private readonly attempt: Attempt,
  ) {
    this.content = new ThinkTags(attempt);
  }

  readRaw(json: string): boolean {
    const token = plainToken(json);
    if (token) this.content.write(token);
    return token !== undefined;
  }

  read(chunk: ChatChunk): void {
    const choice = chunk.choices?.[0];
    // Some servers end a stream with the whole message once more.
    const delta = choice?.delta ?? (this.attempt.progress ? undefined : choice?.message);
    if (delta) this.readDelta(delta);
    readEnvelope(chunk, this.attempt);
  }

  end(): void {
    const { attempt, details } = this;
    this.content.flush();
    if (this.refused) attempt.finish('refusal');
    attempt.calls = this.calls.list();
    // DeepSeek and OpenRouter refuse the next step unless the reasoning behind a call comes back with it.
    if (attempt.calls.length === 0) return;
    if (details.length > 0) attempt.carry = seal(this.spec, { reasoning_details: details });
    else if (this.wantsReasoningBack) attempt.carry = seal(this.spec, { reasoning_content: attempt.thought });
  }

  private readDelta(delta: Delta): void {
    // vLLM sends the same text under both names.
    const reasoning = delta.reasoning_content || delta.reasoning;
    if (typeof reasoning === 'string') this.attempt.reasoning(reasoning);
    if (delta.reasoning_content) this.wantsReasoningBack = true;
    if (delta.reasoning_details) for (const detail of delta.reasoning_details) this.keep(detail);
    if (delta.content) this.readContent(delta.content);
    if (delta.refusal) {
      this.refused = true;
      this.attempt.text(delta.refusal);
    }
    if (!delta.tool_calls) return;
    for (const fragment of delta.tool_calls) {
      const call = this.calls.add(fragment);
      if (fragment.extra_content) call.extra = seal(this.spec, fragment.extra_content);
      this.attempt.progress++;
    }
  }

  private readContent(content: Content): void {
    if (typeof content === 'string') {
      this.content.write(content);
      return;
    }
    for (const { type, text = '', thinking } of content) {
      if (type === 'thinking' || type === 'reasoning') this.attempt.reasoning(plainText(thinking ?? text));
      else this.content.write(text);
    }
  }

  private keep(detail: Detail): void {
    const last = this.details.at(-1);
    const field = detail.type === 'reasoning.summary' ? 'summary' : 'text';
    if (last && last.type === detail.type && last.index === detail.index && last[field] !== undefined) {
      Object.assign(last, detail, { [field]: last[field] + (detail[field] ?? '') });
    } else this.details.push(detail);
  }
}

function plainText(content: Content): string {
  return typeof content === 'string' ? content : content.map(({ text }) => text ?? '').join('');
}
