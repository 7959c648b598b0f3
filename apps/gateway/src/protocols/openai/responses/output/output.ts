import type { FileInfo, Source, ToolCall } from '@turnwire/core/protocol';
import type { ResponseOutputItem, ResponseStreamEvent } from 'openai/resources/responses/responses';
import type { FunctionCall } from '../../stored/function-calls.ts';
import { partId } from '../../stored/part-ids.ts';
import {
  annotationOf,
  approvalItem,
  callItem,
  messageItem,
  type Open,
  type OpenMessage,
  reasoningItem,
  summaryPart,
  textPart,
} from './items.ts';
import type { WireResponse } from './response.ts';

type Unnumbered<Event> = Event extends { response: unknown; type: infer Type }
  ? { type: Type; response: WireResponse }
  : Omit<Event, 'sequence_number'>;
export type NewEvent = Unnumbered<ResponseStreamEvent>;

type Ending = 'completed' | 'incomplete';

/** A response's output items, and the events that build them. No item is changed once an event holds it. */
export class Output {
  private readonly items: ResponseOutputItem[] = [];
  private message?: OpenMessage;
  private thought?: Open;
  private readonly callIndexes = new Map<string, number>();
  /** How many items belong to finished steps, which a restart keeps. */
  private kept = 0;
  /** Counts on through a restart, so that no id names two items. */
  private serial = 0;

  constructor(
    private readonly responseId: string,
    private readonly emit: (event: NewEvent) => void,
  ) {}

  /** Whether the step under way has written anything. */
  get isMidStep(): boolean {
    return this.items.length > this.kept;
  }

  current(): ResponseOutputItem[] {
    return this.items.map((item, index) => {
      if (index === this.message?.output_index) return messageItem(this.message, 'in_progress');
      return index === this.thought?.output_index ? reasoningItem(this.thought, 'in_progress') : item;
    });
  }

  text(delta: string): void {
    const message = this.openMessage();
    message.text += delta;
    const { item_id, output_index } = message;
    this.emit({
      type: 'response.output_text.delta',
      item_id,
      output_index,
      content_index: 0,
      delta,
      logprobs: [],
    });
  }

  /** Notes a source, or an image that the reply made, on the step's text. */
  annotate(subject: Source | FileInfo): void {
    const message = this.openMessage();
    const { item_id, output_index, text, annotations } = message;
    // OpenAI counts characters, not UTF-16 units.
    const annotation = annotationOf(subject, [...text].length);
    message.annotations = [...annotations, annotation];
    this.emit({
      type: 'response.output_text.annotation.added',
      item_id,
      output_index,
      content_index: 0,
      annotation_index: annotations.length,
      annotation,
    });
  }

  reasoning(delta: string): void {
    if (!this.thought) {
      const { text, ...at } = this.open('rs');
      this.thought = { ...at, text };
      this.add({ ...reasoningItem(this.thought, 'in_progress'), summary: [] });
      this.emit({
        type: 'response.reasoning_summary_part.added',
        ...at,
        summary_index: 0,
        part: summaryPart(''),
      });
    }
    this.thought.text += delta;
    const { item_id, output_index } = this.thought;
    this.emit({
      type: 'response.reasoning_summary_text.delta',
      item_id,
      output_index,
      summary_index: 0,
      delta,
    });
  }

  /** Shows a call as it now stands. The first call of a step ends that step's text. */
  call(call: ToolCall): void {
    this.endStep('completed');
    if (call.status === 'awaiting_approval') {
      const item = approvalItem(call);
      this.finish(this.add(item), item);
    } else if (call.status !== 'awaiting_result') {
      this.advance(call);
    }
    this.kept = this.items.length;
  }

  /** A call for the client to run. These come last, since only the reply's end makes them final. */
  functionCall({ id: call_id, index, name, arguments: json }: FunctionCall): void {
    const item = { type: 'function_call', id: partId('fc', this.responseId, index), call_id, name } as const;
    const at = {
      item_id: item.id,
      output_index: this.add({ ...item, arguments: '', status: 'in_progress' }),
    };
    this.emit({ type: 'response.function_call_arguments.delta', ...at, delta: json });
    this.emit({ type: 'response.function_call_arguments.done', ...at, name, arguments: json });
    this.finish(at.output_index, { ...item, arguments: json, status: 'completed' });
  }

  /** Only a reply's end tells that its text was a refusal. */
  endStep(status: Ending, isRefusal = false): void {
    this.endThought(status);
    if (!this.message) return;
    const { text, annotations, ...at } = this.message;
    const part = isRefusal ? ({ type: 'refusal', refusal: text } as const) : textPart(text, annotations);
    this.emit({ type: 'response.output_text.done', ...at, content_index: 0, text, logprobs: [] });
    this.emit({ type: 'response.content_part.done', ...at, content_index: 0, part });
    this.finish(at.output_index, { ...messageItem(this.message, status), content: [part] });
    this.message = undefined;
  }

  dropStep(): void {
    this.items.length = this.kept;
    this.message = this.thought = undefined;
  }

  private openMessage(): OpenMessage {
    this.endThought('completed');
    if (this.message) return this.message;
    const { text, ...at } = this.open('msg');
    this.message = { ...at, text, annotations: [] };
    this.add({ ...messageItem(this.message, 'in_progress'), content: [] });
    this.emit({ type: 'response.content_part.added', ...at, content_index: 0, part: textPart('') });
    return this.message;
  }

  private endThought(status: Ending): void {
    if (!this.thought) return;
    const { text, ...at } = this.thought;
    this.emit({ type: 'response.reasoning_summary_text.done', ...at, summary_index: 0, text });
    this.emit({
      type: 'response.reasoning_summary_part.done',
      ...at,
      summary_index: 0,
      part: summaryPart(text),
    });
    this.finish(at.output_index, reasoningItem(this.thought, status));
    this.thought = undefined;
  }

  private advance(call: ToolCall): void {
    const known = this.callIndexes.get(call.id);
    const running = callItem({ ...call, status: 'running' });
    const at = { item_id: running.id, output_index: known ?? this.add(running) };
    if (known === undefined) {
      this.callIndexes.set(call.id, at.output_index);
      this.emit({ type: 'response.mcp_call.in_progress', ...at });
      this.emit({ type: 'response.mcp_call_arguments.done', ...at, arguments: running.arguments });
    }
    const shown = this.items[at.output_index] as ResponseOutputItem.McpCall;
    if (call.status === 'running' || shown.status !== 'in_progress') return;
    this.emit({ type: `response.mcp_call.${call.status === 'completed' ? 'completed' : 'failed'}`, ...at });
    this.finish(at.output_index, callItem(call));
  }

  private open(prefix: string): Open {
    return {
      item_id: partId(prefix, this.responseId, this.serial++),
      output_index: this.items.length,
      text: '',
    };
  }

  private add(item: ResponseOutputItem): number {
    const output_index = this.items.push(item) - 1;
    this.emit({ type: 'response.output_item.added', output_index, item });
    return output_index;
  }

  private finish(output_index: number, item: ResponseOutputItem): void {
    this.items[output_index] = item;
    this.emit({ type: 'response.output_item.done', output_index, item });
  }
}
