import type { Command, ServerEvent } from '@turnwire/core/protocol';
import type { WebSocket } from 'ws';
import { TurnwireError } from '../error.ts';
import type { Bearer } from '../http/bearer.ts';
import { backOff } from '../http/retry.ts';

const POLICY_VIOLATION = 1008;
/** A provider's library may hand out its old token a little longer than the gateway takes it. */
const MAX_RENEWALS = 4;
const REFUSALS: Record<string, string> = {
  unauthorized: 'The session has expired or was revoked.',
  not_found: 'The conversation does not exist, or was deleted.',
  origin_not_allowed: "The gateway's ALLOWED_ORIGINS does not list this page's origin.",
};

// What browsers and newer Nodes have, and Node 20 lacks.
const host = globalThis as unknown as Partial<EventTarget> & { WebSocket?: typeof WebSocket };

interface LinkOptions {
  heartbeatMs: number;
  bearer: Bearer;
  /** Any request, since that renews a token that is refused. */
  checkLogin(): Promise<unknown>;
  url(cursor: string | undefined): string;
  headers?: Record<string, string>;
  onEvent(event: ServerEvent): void;
  /** The socket is lost, and another will be tried. */
  onDrop(): void;
  /** The gateway will never accept this socket. */
  onRefusal(error: TurnwireError): void;
}

/** A socket that comes back by itself, and goes on from the last event that it delivered. */
export class Link {
  readonly #options: LinkOptions;
  #socket: WebSocket | undefined;
  #cursor: string | undefined;
  #failures = 0;
  #renewals = 0;
  #silentBeats = 0;
  #closed = false;
  /** The next attempt while there is no socket, and the next heartbeat while there is one. */
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: LinkOptions) {
    this.#options = options;
    host.addEventListener?.('online', this.#onNetworkChange);
    host.addEventListener?.('offline', this.#onNetworkChange);
    this.#connectIn(0);
  }

  send(command: Command): void {
    const socket = this.#socket;
    if (socket && socket.readyState === socket.OPEN) socket.send(JSON.stringify(command));
  }

  /** Lets go of a refused socket while its cause is mended. */
  suspend(): void {
    this.#release();
  }

  resume(): void {
    if (this.#closed) return;
    this.#release();
    this.#connectIn(this.#failures > 0 ? backOff(this.#failures) : 0);
    this.#failures++;
  }

  close(): void {
    this.#closed = true;
    host.removeEventListener?.('online', this.#onNetworkChange);
    host.removeEventListener?.('offline', this.#onNetworkChange);
    this.#release();
  }

  #connectIn(ms: number): void {
    const timer = setTimeout(async () => {
      // Bundlers resolve `ws` to its empty browser stub, which is never loaded.
      // Only `ws` can send headers.
      const Socket = (!this.#options.headers && host.WebSocket) || (await import('ws')).default;
      const error: TurnwireError | undefined = await this.#options.bearer.get().then(
        () => undefined,
        (thrown) => thrown,
      );
      if (this.#timer !== timer) return;
      if (!error) this.#connect(Socket);
      else if (error.retryAfterMs === undefined) this.#options.onRefusal(error);
      else this.#drop();
    }, ms);
    this.#timer = timer;
  }

  #connect(Socket: typeof WebSocket): void {
    let socket: WebSocket;
    try {
      const { url, headers } = this.#options;
      socket = headers ? new Socket(url(this.#cursor), { headers }) : new Socket(url(this.#cursor));
    } catch (cause) {
      // A page served over https may not open a ws: socket, for one.
      const message = 'The browser does not let this page open a socket to the gateway.';
      this.#options.onRefusal(new TurnwireError({ code: 'invalid_url', message }, { cause }));
      return;
    }
    this.#socket = socket;
    this.#silentBeats = 0;
    this.#beatLater();
    const { token } = this.#options.bearer;
    socket.onmessage = ({ data }) => {
      const event: ServerEvent = JSON.parse(data as string);
      if (event.type !== 'error' || !this.#renews(event.code, token)) this.#receive(event);
    };
    socket.onerror = () => {
      this.#drop();
      if (this.#options.bearer.isRenewable) this.#checkLogin();
    };
    socket.onclose = ({ code, reason }) => {
      if (code !== POLICY_VIOLATION) return this.#drop();
      const refusal = /^\w+/.exec(reason)?.[0] ?? 'forbidden';
      if (this.#renews(refusal, token)) return;
      const message = REFUSALS[refusal] ?? `The gateway refused the socket: ${reason}`;
      this.#options.onRefusal(new TurnwireError({ code: refusal, message }));
    };
  }

  /** Where a refusal may be mended by a new token, goes on with that from the same cursor. */
  #renews(refusal: string, token: string): boolean {
    if (refusal !== 'unauthorized' || !this.#options.bearer.refuse(token)) return false;
    if (this.#renewals++ >= MAX_RENEWALS) return false;
    this.#drop();
    return true;
  }

  /** An app in front of the gateway may refuse the handshake itself, and a browser does not tell why. */
  #checkLogin(): void {
    this.#options.checkLogin().catch((error: TurnwireError) => {
      const isHopeless = error.code === 'unauthorized' && this.#renewals++ >= MAX_RENEWALS;
      if (isHopeless && !this.#closed) this.#options.onRefusal(error);
    });
  }

  #receive(event: ServerEvent): void {
    this.#silentBeats = 0;
    if (event.type === 'snapshot' || event.type === 'resumed') this.#failures = this.#renewals = 0;
    if ('cursor' in event) this.#cursor = event.cursor;
    if (event.type !== 'heartbeat') this.#options.onEvent(event);
  }

  /** Counts beats, not time: a tab whose timers were throttled must not take a live socket for dead. */
  #beatLater(): void {
    this.#timer = setTimeout(() => {
      this.#silentBeats++;
      if (this.#silentBeats > 2) return this.#drop();
      if (this.#silentBeats === 2) this.send({ type: 'heartbeat' });
      this.#beatLater();
    }, this.#options.heartbeatMs);
  }

  /** A socket seldom outlives a change of network, and resuming costs less than finding out. */
  readonly #onNetworkChange = (): void => {
    this.#failures = 0;
    this.#drop();
  };

  #drop(): void {
    if (this.#closed) return;
    this.#release();
    this.#connectIn(backOff(this.#failures++));
    this.#options.onDrop();
  }

  #release(): void {
    clearTimeout(this.#timer);
    const socket = this.#socket;
    this.#timer = this.#socket = undefined;
    if (!socket) return;
    socket.onmessage = socket.onclose = socket.onerror = () => {};
    socket.close(1000);
    // `ws` would keep the process alive while it waits for a dead peer to answer the close.
    socket.terminate?.();
  }
}
