import type { Response, ResponseOutputItem, ResponseStreamEvent } from 'openai/resources/responses/responses';
import { providerError } from '../../errors/classify.ts';
import { seal } from '../../history/seal.ts';
import type { Attempt } from '../../reply/attempt.ts';
import { enforceBound } from '../../reply/bounds.ts';
import type { Citation } from '../../reply/cited-source.ts';
import { finishReason } from '../../reply/judge.ts';
import { stopAt } from '../../reply/stop-at.ts';
import { ThinkTags } from '../../reply/think-tags.ts';
import { ToolCalls } from '../../reply/tool-calls.ts';
import type { ModelSpec } from '../../setup/model-spec.ts';
import type { Phase, Prompt, Sealed } from '../../types.ts';
import { reportedUsage } from '../../usage/reported-usage.ts';

type Event = ResponseStreamEvent | (Response & { type?: undefined });

const HOSTED_TOOL_AT_WORK = /^response\.\w+_call\./;

/** Reads the Responses API's events. That API has no stop sequences, so they are applied here. */
export class ResponsesReader {
  private readonly stops?: ReturnType<typeof stopAt>;
  private readonly content: ThinkTags;
  private readonly calls: ToolCalls;
  private readonly reasoningItems: ResponseOutputItem[] = [];
  private readonly phases: NonNullable<Sealed['phases']> = [];
  private items = 0;
  private previews = 0;
  /** How many reasoning items are followed by an item that goes back with them. */
  private followed = 0;
  /** Of the message that is streaming. */
  private phase?: Phase | null;
  private streamed = { text: false, reasoning: false };
  private refused = false;

  constructor(
    private readonly spec: ModelSpec,
    private readonly attempt: Attempt,
    private readonly prompt: Prompt,
  ) {
    const { stop } = prompt.params;
    const stops = stop?.length ? stopAt(stop, attempt) : undefined;
    const text = (piece: string): void => (stops ? stops.write(piece) : attempt.text(piece));
    this.stops = stops;
    this.content = new ThinkTags(
      { text, reasoning: (piece) => attempt.reasoning(piece) },
      spec.startsInReasoning,
    );
    this.calls = new ToolCalls((characters) => attempt.keep(characters));
  }

  read(event: Event): void {
    const { attempt } = this;
    switch (event.type) {
      case 'response.output_text.delta':
      case 'response.refusal.delta':
        this.streamed.text = true;
        this.write(event.delta, event.type === 'response.refusal.delta');
        break;
      case 'response.reasoning_summary_text.delta':
      case 'response.reasoning_text.delta':
        this.streamed.reasoning = true;
        this.content.isOpen = false;
        attempt.reasoning(event.delta);
        break;
      case 'response.reasoning_summary_part.added':
        this.beginThought();
        break;
      case 'response.output_item.added':
        attempt.keep(0);
        if (event.item?.type === 'function_call') attempt.beginCall();
        if (event.item?.type === 'message') this.beginMessage(event.item.phase);
        break;
      case 'response.function_call_arguments.delta':
        attempt.expect(event.delta?.length ?? 0);
        break;
      case 'response.output_text.annotation.added':
        attempt.cite((event.annotation ?? {}) as Citation);
        break;
      case 'response.image_generation_call.partial_image':
        attempt.keep(0);
        enforceBound('previews of images', ++this.previews);
        break;
      case 'response.output_item.done':
        this.readItem(event.item);
        break;
      case 'response.completed':
      case 'response.incomplete':
      case 'response.failed':
        this.finish(event.response, event.type.slice('response.'.length));
        break;
      case undefined:
        if (event.output) this.finish(event, 'completed');
        break;
      default:
        if (HOSTED_TOOL_AT_WORK.test(event.type)) attempt.keep(0);
    }
  }

  end(): void {
    const { attempt, reasoningItems, phases } = this;
    attempt.calls = this.calls.list();
    this.content.flush(attempt.isPlainAnswer);
    this.stops?.end();
    if (this.refused) attempt.finish('refusal');
    if (attempt.calls.length > 0) attempt.carry = seal(this.spec, 'responses', reasoningItems);
    if (phases.length === 0) return;
    // The text of a lone message is stored already, and a stop sequence or the cap may have cut it.
    const isLone = phases.length === 1 && attempt.written.length > 0;
    const kept = isLone ? phases.map(({ phase }) => ({ phase })) : phases;
    attempt.carry = { ...(attempt.carry ?? seal(this.spec, 'responses')), phases: kept };
  }

  /** A whole answer has no deltas, and some servers stream none. */
  private readItem(item: ResponseOutputItem): void {
    const { attempt, streamed } = this;
    const index = this.items++;
    attempt.keep(0);
    if (item.type === 'function_call') this.calls.add({ index, id: item.call_id, function: item });
    if (item.type === 'image_generation_call' && item.result) attempt.draw(item.result);
    // A hosted tool's item is not sent back, and OpenAI refuses reasoning without the item that followed it.
    if (item.type === 'function_call' || item.type === 'message') this.followed = this.reasoningItems.length;
    else if (item.type !== 'reasoning') this.reasoningItems.length = this.followed;
    if (item.type === 'reasoning') {
      const thoughts = item.summary?.length ? item.summary : (item.content ?? []);
      for (const { text } of streamed.reasoning ? [] : thoughts) {
        this.beginThought();
        attempt.reasoning(text);
      }
      // The provider stores nothing, so a reasoning item is of use only with its encrypted content.
      if (!item.encrypted_content) return;
      attempt.keep(JSON.stringify(item).length);
      this.reasoningItems.push(item);
    }
    if (item.type !== 'message') return;
    const parts = item.content ?? [];
    const text = parts.map((part) => (part.type === 'refusal' ? part.refusal : part.text)).join('');
    if (!streamed.text) {
      this.beginMessage(item.phase);
      this.write(text, parts[0]?.type === 'refusal');
    }
    const annotations = parts.flatMap((part) => (part.type === 'output_text' && part.annotations) || []);
    for (const annotation of annotations) attempt.cite(annotation as Citation);
    if (!item.phase) return;
    attempt.keep(text.length);
    this.phases.push({ phase: item.phase, text });
  }

  private beginThought(): void {
    if (this.attempt.thought.length > 0) this.attempt.reasoning('\n\n');
  }

  private beginMessage(phase: Phase | null | undefined): void {
    if (this.phase && this.phase !== phase && this.attempt.written.length > 0) this.write('\n\n', false);
    this.phase = phase;
  }

  private write(piece: string, refusal: boolean): void {
    this.refused ||= refusal;
    // Where JSON is wanted, the text must be nothing else.
    if (this.phase === 'commentary' && this.prompt.output) this.attempt.reasoning(piece);
    else this.content.write(piece);
  }

  private finish(response: Response, announced: string): void {
    const { error, output, usage, incomplete_details, status } = response;
    const ending = announced === 'completed' ? (status ?? announced) : announced;
    if (ending === 'failed') throw providerError(error ?? 'the response failed');
    if (this.items === 0) for (const item of output ?? []) this.readItem(item);
    this.attempt.usage = reportedUsage(
      usage?.input_tokens,
      usage?.output_tokens,
      usage?.input_tokens_details?.cached_tokens,
      usage?.output_tokens_details?.reasoning_tokens,
    );
    this.attempt.finish(finishReason(incomplete_details?.reason || ending));
    this.attempt.close();
  }
}
