import type { Send } from '@turnwire/core/protocol';
import type { TurnwireError } from '../error.ts';
import { retryDelay } from '../http/retry.ts';

/** A prompt that the gateway has not acknowledged yet. */
export interface PendingPrompt extends Send {
  id: string;
  /** Empty for files alone, for a regenerate, and for a reply that the operator writes to no prompt. */
  text: string;
  /** Its text takes the place of the old one, even where it is empty. */
  isEdit?: boolean;
  /** Why it is waiting to be sent again. */
  delayedBy?: TurnwireError;
}

/**
 * Sends prompts one at a time, each until it is acknowledged. With two in flight, the second would
 * overtake a first that was told to try again.
 */
export class Outbox {
  prompts: PendingPrompt[] = [];
  readonly #transmit: (prompt: Send) => void;
  #connected = false;
  /** These two describe the first prompt. It is `unanswered` from a send until a refusal. */
  #unanswered = false;
  #refusals = 0;
  #retry: ReturnType<typeof setTimeout> | undefined;

  constructor(transmit: (prompt: Send) => void) {
    this.#transmit = transmit;
  }

  has(id: string): boolean {
    return this.prompts.some((prompt) => prompt.id === id);
  }

  /** Whether the gateway may have stored this prompt, for all that the client knows. */
  mayHaveArrived(id: string): boolean {
    const [first] = this.prompts;
    return first?.id === id && (this.#unanswered || first.delayedBy?.code === 'unavailable');
  }

  add(prompt: PendingPrompt): void {
    this.prompts = [...this.prompts, prompt];
    if (this.prompts.length === 1) this.#sendFirst();
  }

  remove(id: string): void {
    if (!this.has(id)) return;
    const wasFirst = this.prompts[0]?.id === id;
    this.prompts = this.prompts.filter((prompt) => prompt.id !== id);
    if (!wasFirst) return;
    this.#unanswered = false;
    this.#refusals = 0;
    this.#sendFirst();
  }

  /** Schedules the first prompt again, or returns false where `error` is final. */
  retry(error: TurnwireError): boolean {
    const [first, ...rest] = this.prompts;
    const delay = retryDelay(error, this.#refusals++);
    if (!first || delay === undefined) return false;
    this.prompts = [{ ...first, delayedBy: error }, ...rest];
    this.#unanswered = false;
    clearTimeout(this.#retry);
    this.#retry = setTimeout(() => this.#sendFirst(), delay);
    return true;
  }

  setConnected(connected: boolean): void {
    this.#connected = connected;
    this.#sendFirst();
  }

  #sendFirst(): void {
    clearTimeout(this.#retry);
    const [first] = this.prompts;
    if (!first || !this.#connected) return;
    const { delayedBy, isEdit, ...prompt } = first;
    this.#unanswered = true;
    const needsNoText = !isEdit && (prompt.replaces || prompt.reply);
    this.#transmit(needsNoText && prompt.text === '' ? { ...prompt, text: undefined } : prompt);
  }
}
