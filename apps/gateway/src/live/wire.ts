import type { Writable } from 'node:stream';
import type { Refusal } from '@turnwire/core/protocol';

/** Turns one event's JSON into what a protocol puts on the wire: nothing, one piece or several. */
export type Translate = (event: string, send: (data: string) => void) => void;

/** A socket or an event stream. */
export interface Wire {
  /** Where what is written waits for the reader. */
  stream: Writable;
  /**
   * Corked for the length of a tick. An HTTP response has none: it gathers its own writes, and on Node 24
   * it loses them if it ends while corked.
   */
  socket?: Writable;
  /** It carries one reply, to a client that does not reconnect. So a drain waits for it. */
  endsByItself?: boolean;
  write(data: string | Buffer): void;
  /** Asks for a sign of life. */
  probe(answered: () => void): void;
  /** Without a reason, the gateway is restarting. */
  close(reason?: Refusal): void;
  terminate(): void;
}
