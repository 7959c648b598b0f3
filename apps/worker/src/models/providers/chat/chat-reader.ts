import { seal } from '../../history/seal.ts';
import type { Attempt } from '../../reply/attempt.ts';
import type { Citation } from '../../reply/cited-source.ts';
import { ThinkTags } from '../../reply/think-tags.ts';
import { type CallFragment, ToolCalls } from '../../reply/tool-calls.ts';
import type { ModelSpec } from '../../setup/model-spec.ts';
import { type Chunk, readEnvelope } from '../choices.ts';
import { plainToken } from './plain-token.ts';

/** V8 copies a slice that is shorter. A longer one keeps the socket's whole chunk in memory, unless it is joined anew. */
const SHORTEST_SHARED_SLICE = 13;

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
  annotations?: { url_citation?: Citation }[] | null;
  /** OpenRouter's. */
  images?: { image_url?: { url?: string } }[] | null;
}

/** A whole answer has `message` where a stream has `delta`. */
type ChatChunk = Chunk<{ delta?: Delta | null; message?: Delta | null }> & {
  /** Perplexity's. The text refers to citations by their place in the list. */
  citations?: string[] | null;
  search_results?: Citation[] | null;
};

/** Reads Chat Completions chunks, in the forms that real servers give them. */
export class ChatReader {
  /** Where the reasoning came, even an empty one. */
  reasoningField?: 'reasoning_content' | 'reasoning';
  private readonly content: ThinkTags;
  private readonly calls: ToolCalls;
  private readonly details: Detail[] = [];
  private refused = false;

  constructor(
    private readonly spec: ModelSpec,
    private readonly attempt: Attempt,
  ) {
    this.content = new ThinkTags(attempt, spec.startsInReasoning);
    this.calls = new ToolCalls((characters) => attempt.keep(characters));
  }

  readRaw(json: string): boolean {
    const token = plainToken(json);
    if (token) this.content.write(token.length < SHORTEST_SHARED_SLICE ? token : ` ${token}`.slice(1));
    return token !== undefined;
  }

  read(chunk: ChatChunk): void {
    const choice = chunk.choices?.[0];
    // Some servers end a stream with the whole message once more.
    const delta = choice?.delta ?? (this.attempt.progress ? undefined : choice?.message);
    if (delta) this.readDelta(delta);
    for (const annotation of listOf((choice?.delta ?? choice?.message)?.annotations))
      this.attempt.cite(annotation?.url_citation ?? {});
    if (chunk.citations || chunk.search_results) this.readSearch(chunk);
    readEnvelope(chunk, this.attempt);
  }

  end(): void {
    const { attempt, details, reasoningField } = this;
    attempt.calls = this.calls.list();
    this.content.flush(attempt.isPlainAnswer);
    if (this.refused) attempt.finish('refusal');
    // DeepSeek and OpenRouter refuse the next step unless the reasoning behind a call comes back with it.
    if (attempt.calls.length === 0) return;
    const thought = attempt.thought.toString();
    attempt.carry = seal(this.spec, 'chat');
    if (details.length > 0) attempt.carry.value = { reasoning_details: details };
    else if (reasoningField === 'reasoning_content') attempt.carry.value = { reasoning_content: thought };
    else if (reasoningField) attempt.carry.reasoning = thought;
  }

  private readDelta(delta: Delta): void {
    // vLLM sends the same text under both names.
    const reasoning = delta.reasoning_content || delta.reasoning;
    if (reasoning && typeof reasoning === 'string') {
      this.attempt.reasoning(reasoning);
      this.reasoningField = delta.reasoning_content ? 'reasoning_content' : 'reasoning';
      this.content.isOpen = false;
    } else if (delta.reasoning_content === '') this.reasoningField ??= 'reasoning_content';
    if (delta.reasoning_details) for (const detail of delta.reasoning_details) this.keep(detail);
    if (delta.content) this.readContent(delta.content);
    if (delta.refusal) {
      this.refused = true;
      this.attempt.text(delta.refusal);
    }
    for (const image of listOf(delta.images)) {
      // The server fetches no address that a model names.
      if (image?.image_url?.url?.startsWith('data:')) this.attempt.draw(image.image_url.url);
    }
    if (!delta.tool_calls) return;
    for (const fragment of delta.tool_calls) {
      this.attempt.beginCall();
      this.calls.add(
        fragment,
        fragment.extra_content ? seal(this.spec, 'chat', fragment.extra_content) : undefined,
      );
    }
  }

  private readSearch({ citations, search_results }: ChatChunk): void {
    const titles = new Map(listOf(search_results).map((result) => [result?.url, result?.title]));
    for (const url of [...listOf(citations), ...titles.keys()])
      this.attempt.cite({ url, title: titles.get(url) });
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
      const added = detail[field] ?? '';
      // A fragment of an earlier detail repeats its other fields, and adds only to the text.
      const isGrown = Object.keys(detail).some((name) => !(name in last));
      this.attempt.keep(isGrown ? JSON.stringify(detail).length : String(added).length);
      Object.assign(last, detail, { [field]: last[field] + added });
    } else {
      this.attempt.keep(JSON.stringify(detail).length);
      this.details.push(detail);
    }
  }
}

/** Other servers use the same names for other things, which must not fail a reply. */
function listOf<Item>(value: Item[] | null | undefined): (Item | undefined)[] {
  return Array.isArray(value) ? value : [];
}

function plainText(content: Content): string {
  return typeof content === 'string' ? content : content.map(({ text }) => text ?? '').join('');
}
