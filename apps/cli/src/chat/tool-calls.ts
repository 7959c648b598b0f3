import { type ToolCall, TurnwireError } from '@turnwire/client';
import { paint, printable } from './screen.ts';
import type { Terminal } from './terminal.ts';

const RESULT_PREVIEW = 200;

/** Shows one reply's tool calls as they change, and asks about those that need approval, one at a time. */
export class ToolCalls {
  readonly #terminal: Terminal;
  readonly #shown = new Map<string, ToolCall['status']>();
  readonly #asked = new Set<string>();
  #latest: ToolCall[] = [];
  #question: { callId: string; dismiss: AbortController } | undefined;
  #stopped = false;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  update(calls: ToolCall[]): void {
    this.#latest = calls;
    if (this.#question) {
      // Nothing is printed over an open question. It goes once another device, or expiry, has decided.
      const { callId, dismiss } = this.#question;
      if (calls.some(({ id, status }) => id === callId && status === 'awaiting_approval')) return;
      this.#question = undefined;
      dismiss.abort();
    }
    for (const call of calls) this.#show(call);
    const waiting = calls.find(({ id, status }) => status === 'awaiting_approval' && !this.#asked.has(id));
    if (waiting && !this.#stopped) void this.#decide(waiting);
  }

  stopAsking(): void {
    this.#stopped = true;
    this.#question?.dismiss.abort();
    this.#question = undefined;
  }

  #show(call: ToolCall): void {
    const { screen } = this.#terminal;
    const before = this.#shown.get(call.id);
    this.#shown.set(call.id, call.status);
    // Arguments are never shortened: they are what the user approves.
    if (!before) screen.note(`→ ${call.name} ${JSON.stringify(call.arguments)}`, 'cyan');
    if (before === call.status || call.status === 'running' || call.status.startsWith('awaiting_')) return;
    const result = JSON.stringify(call.result) ?? '';
    const preview = result.length > RESULT_PREVIEW ? `${result.slice(0, RESULT_PREVIEW)}…` : result;
    screen.note(`← ${call.name} ${call.status} ${preview}`.trimEnd());
  }

  async #decide(call: ToolCall): Promise<void> {
    const { chat, screen } = this.#terminal;
    this.#asked.add(call.id);
    const approved = await this.#ask(call);
    if (approved === undefined) return;
    this.update(this.#latest);
    await chat.approve(call.id, approved).catch((error: unknown) => {
      if (!(error instanceof TurnwireError)) throw error;
      if (error.code !== 'closed') screen.note(error.message, 'yellow');
    });
  }

  async #ask(call: ToolCall): Promise<boolean | undefined> {
    const { screen, keyboard } = this.#terminal;
    if (!process.stdin.isTTY) {
      screen.note(`Declining ${call.name}: it needs approval, and there is no terminal to ask.`, 'yellow');
      return false;
    }
    const dismiss = new AbortController();
    this.#question = { callId: call.id, dismiss };
    screen.endLine();
    // Parallel calls may share a name, so the question says which one it means.
    const several = this.#latest.filter(({ name }) => name === call.name).length > 1;
    const subject = several ? `${call.name} ${JSON.stringify(call.arguments)}` : call.name;
    const approved = await keyboard.confirm(
      paint('yellow', `Run ${printable(subject)}? [y/N] `),
      dismiss.signal,
    );
    if (approved !== undefined) this.#question = undefined;
    return approved;
  }
}
