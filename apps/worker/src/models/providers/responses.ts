import type { Response, ResponseOutputItem, ResponseStreamEvent } from 'openai/resources/responses/responses';
import type { ModelSpec } from '../catalog.ts';
import { providerError } from '../http/classify.ts';
import type { Endpoint } from '../http/endpoint.ts';
import type { Attempt } from '../reply/attempt.ts';
import { stopAt } from '../reply/stop-at.ts';
import { ToolCalls } from '../reply/tool-calls.ts';
import { reportedUsage } from '../usage.ts';
import { finishReason } from './choices.ts';
import type { Provider } from './provider.ts';
import { seal } from './provider-state.ts';
import { responsesRequest } from './responses-request.ts';

type Event = ResponseStreamEvent | (Response & { type?: undefined });

/** The Responses API. It has no stop sequences, so they are applied here. */
export function responsesProvider(endpoint: Endpoint): Provider {
  return async (prompt, attempt, signal) => {
    const reader = new ResponsesReader(endpoint.spec, attempt, prompt.params.stop);
    const request = responsesRequest(endpoint.spec, prompt);
    await endpoint.stream('/responses', request, attempt, signal, reader);
    reader.end();
    // llama.cpp says `completed` at the output cap too.
    const isAtCap = (attempt.usage?.output_tokens ?? 0) >= (request.max_output_tokens ?? Infinity);
    if (isAtCap && attempt.finishReason === 'stop') attempt.finish('length');
  };
}

class ResponsesReader {
  private readonly stops?: ReturnType<typeof stopAt>;
  private items: ResponseOutputItem[] = [];
  private sawText = false;
  private refused = false;

  constructor(
    private readonly spec: ModelSpec,
    private readonly attempt: Attempt,
    stop?: string[],
  ) {
    if (stop?.length) this.stops = stopAt(stop, attempt);
  }

  read(event: Event): void {
    const { attempt } = this;
    switch (event.type) {
      case 'response.output_text.delta':
      case 'response.refusal.delta':
        this.write(event.delta, event.type === 'response.refusal.delta');
        break;
      case 'response.reasoning_summary_text.delta':
      case 'response.reasoning_text.delta':
        attempt.reasoning(event.delta);
        break;
      case 'response.reasoning_summary_part.added':
        if (attempt.thought) attempt.reasoning('\n\n');
        break;
      case 'response.output_item.added':
      case 'response.function_call_arguments.delta':
        attempt.progress++;
        break;
      case 'response.output_item.done':
        this.items.push(event.item);
        break;
      case 'response.completed':
      case 'response.incomplete':
      case 'response.failed':
        this.finish(event.response, event.type === 'response.failed');
        break;
      case undefined:
        if (event.output) this.finish(event, event.status === 'failed');
    }
  }

  end(): void {
    const { attempt, items } = this;
    // A whole answer has no deltas, and some servers stream none.
    if (!attempt.thought) attempt.reasoning(items.flatMap(thoughtsOf).join('\n\n'));
    const parts = this.sawText ? [] : items.flatMap((item) => (item.type === 'message' ? item.content : []));
    for (const part of parts)
      this.write(part.type === 'refusal' ? part.refusal : part.text, part.type === 'refusal');
    this.stops?.end();
    if (this.refused) attempt.finish('refusal');

    const calls = new ToolCalls();
    items.forEach((item, index) => {
      if (item.type === 'function_call') calls.add({ index, id: item.call_id, function: item });
    });
    attempt.calls = calls.list();
    // The provider stores nothing, so a reasoning item is of use only with its encrypted content.
    const reasoning = items.filter((item) => item.type === 'reasoning' && item.encrypted_content);
    if (attempt.calls.length > 0 && reasoning.length > 0) attempt.carry = seal(this.spec, reasoning);
  }

  private write(piece: string, refusal: boolean): void {
    this.sawText = true;
    this.refused ||= refusal;
    if (this.stops) this.stops.write(piece);
    else this.attempt.text(piece);
  }

  private finish({ error, output, usage, incomplete_details }: Response, failed: boolean): void {
    if (failed) throw providerError(error ?? 'the response failed');
    if (this.items.length === 0) this.items = output ?? [];
    this.attempt.usage = reportedUsage(
      usage?.input_tokens,
      usage?.output_tokens,
      usage?.input_tokens_details?.cached_tokens,
      usage?.output_tokens_details?.reasoning_tokens,
    );
    this.attempt.finish(finishReason(incomplete_details?.reason ?? 'stop'));
    this.attempt.close();
  }
}

function thoughtsOf(item: ResponseOutputItem): string[] {
  if (item.type !== 'reasoning') return [];
  return (item.summary?.length ? item.summary : (item.content ?? [])).map(({ text }) => text);
}
