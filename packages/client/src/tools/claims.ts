import type { Command, ServerEvent } from '@turnwire/core/protocol';
import { randomId } from '../chat/prompt.ts';
import { type Deferred, deferred } from '../deferred.ts';
import { TurnwireError } from '../error.ts';
import { retryDelay } from '../http/retry.ts';

/** The calls that this client has claimed, or is about to. The gateway renews a claim while its socket is open. */
export class Claims {
  readonly #claimant = randomId();
  readonly #claims = new Map<string, Deferred<boolean>>();
  readonly #transmit: (command: Command) => void;
  #connected = false;

  constructor(transmit: (command: Command) => void) {
    this.#transmit = transmit;
  }

  claim(callId: string): Promise<boolean> {
    const known = this.#claims.get(callId);
    if (known) return known.promise;
    const outcome = deferred<boolean>();
    this.#claims.set(callId, outcome);
    this.#send(callId);
    return outcome.promise;
  }

  /** A new socket takes over the claims of the old one. */
  setConnected(connected: boolean): void {
    this.#connected = connected;
    for (const callId of this.#claims.keys()) this.#send(callId);
  }

  receive(event: ServerEvent): void {
    if (event.type === 'call.claimed') this.#claims.get(event.call_id)?.resolve(true);
    else if (event.type === 'tool.finished') this.#drop(event.call.id);
    else if (event.type === 'error' && event.id !== undefined && this.#claims.has(event.id)) {
      const { id } = event;
      const delay = retryDelay(new TurnwireError(event), 0);
      if (delay === undefined) this.#drop(id);
      else setTimeout(() => this.#send(id), delay);
    }
  }

  close(): void {
    for (const callId of this.#claims.keys()) this.#drop(callId);
  }

  #send(call_id: string): void {
    if (!this.#connected || !this.#claims.has(call_id)) return;
    this.#transmit({ type: 'claim', call_id, claimant: this.#claimant });
  }

  #drop(callId: string): void {
    this.#claims.get(callId)?.resolve(false);
    this.#claims.delete(callId);
  }
}
