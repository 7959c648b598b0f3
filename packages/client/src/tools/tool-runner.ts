import type { Message, Result, ToolCall } from '@turnwire/core/protocol';
import { offeredCalls, type ToolHandlers } from './tools.ts';

export type ToolOutcome = Omit<Result, 'call_id'>;

interface Host {
  claim(callId: string): Promise<boolean>;
  answer(callId: string, outcome: ToolOutcome): Promise<void>;
}

/** Claims, runs and answers each call that it has a handler for. */
export class ToolRunner {
  readonly #handlers: ToolHandlers;
  readonly #host: Host;
  /** By call: the offer that was last tried. A call whose claim has lapsed may be offered again. */
  readonly #tried = new Map<string, string | undefined>();
  readonly #running = new Map<string, AbortController>();
  #offered: ToolCall[] = [];

  constructor(handlers: ToolHandlers, host: Host) {
    this.#handlers = handlers;
    this.#host = host;
  }

  update(messages: Message[]): void {
    this.#offered = offeredCalls(
      messages.findLast(({ role, status }) => role !== 'user' && status !== 'cancelled'),
    );
    this.#sync();
  }

  #sync(): void {
    for (const callId of this.#tried.keys()) {
      if (this.#offered.some(({ id }) => id === callId)) continue;
      this.#running.get(callId)?.abort();
      this.#tried.delete(callId);
    }
    for (const call of this.#offered) {
      if (this.#running.has(call.id) || this.#tried.get(call.id) === call.offered_at) continue;
      if (Object.hasOwn(this.#handlers, call.name)) void this.#take(call);
    }
  }

  async #take(call: ToolCall): Promise<void> {
    const handler = this.#handlers[call.name];
    if (!handler) return;
    const run = typeof handler === 'function' ? handler : handler.execute;
    const controller = new AbortController();
    const { signal } = controller;
    this.#tried.set(call.id, call.offered_at);
    this.#running.set(call.id, controller);

    if ((await this.#host.claim(call.id)) && !signal.aborted) {
      let outcome: ToolOutcome | undefined;
      try {
        outcome = { result: await run(structuredClone(call.arguments), { callId: call.id, signal }) };
      } catch (error) {
        // A failure after an abort is the abort's doing, and says nothing of the call.
        if (!signal.aborted) outcome = { error: errorText(error).slice(0, call.max_result_chars) };
      }
      // What cannot be delivered has been answered otherwise, or will lapse.
      if (outcome) await this.#host.answer(call.id, outcome).catch(() => {});
    }
    this.#running.delete(call.id);
    this.#sync();
  }
}

function errorText(error: unknown): string {
  const message = (error as Error | undefined)?.message ?? error;
  return typeof message === 'string' && message ? message : 'The tool failed.';
}
