import type { ErrorBody } from '@turnwire/core/protocol';
import { TurnwireError } from '../error.ts';
import { Bearer, type GetToken } from './bearer.ts';
import { Deadline } from './deadline.ts';
import { type Answered, type OnProgress, postForm } from './post-form.ts';

const TIMEOUT_MS = 15_000;
/** Files and exports may have to wait for their turn at the gateway. */
const TRANSFER_TIMEOUT_MS = 120_000;
/** fetch does not tell how far an upload has got, so its time is set by its size. */
const SLOWEST_BYTES_PER_MS = 10;

export const CUT_SHORT = 'The connection broke before the whole answer had come.';

export interface Transfer {
  signal?: AbortSignal;
  /** Gets the part that has been sent, from 0 to 1. Only a browser tells more than the end. */
  onProgress?: OnProgress;
}

interface Download {
  type: string;
  pieces: AsyncGenerator<Uint8Array<ArrayBuffer>>;
}

type Query = Record<string, string | number | undefined>;

type Login = { headers: Record<string, string>; credentials?: 'include' };

/** One gateway, as seen by one bearer. */
export class Http {
  readonly bearer: Bearer;
  readonly #base: string;
  readonly #unreachable: string;

  /** Where the operator acts as a user. The admin key then stays out of a socket's URL. */
  readonly operatorHeaders: Record<string, string> | undefined;

  /** Without `token`, the browser's cookies say who is calling. An empty one sends nothing. */
  constructor(url: string | URL, token?: string | GetToken, userId?: string) {
    const page = (globalThis as { location?: { origin: string } }).location;
    const absolute = page && /^\/(?!\/)/.test(String(url)) ? page.origin + url : String(url);
    // The slash keeps a path prefix when routes are resolved against it.
    this.#base = absolute.replace(/\/*$/, '/');
    if (userId !== undefined)
      this.operatorHeaders = { authorization: `Bearer ${token}`, 'turnwire-user': utf8Bytes(userId) };
    this.#unreachable = `Cannot reach the gateway at ${this.#base}`;
    if (!/^https?:\/\//.test(this.#base) || !URL.canParse(this.#base)) {
      const message = `"${url}" is not a gateway's URL, such as http://127.0.0.1:3500.`;
      throw new TurnwireError({ code: 'invalid_url', message });
    }
    // A header would lose those blanks, and so name another user.
    if (userId !== undefined && /^\s|\s$|\p{Cc}/u.test(userId)) {
      const message = 'To be acted for, a user id must hold no control character and no blank at either end.';
      throw new TurnwireError({ code: 'invalid_request', message });
    }
    this.bearer = new Bearer(token);
  }

  /** Never the admin key. */
  get token(): string {
    return this.operatorHeaders ? '' : this.bearer.token;
  }

  /** A browser cannot put a header on a socket, so the token goes in the query. */
  socketUrl(path: string, query: Query): string {
    return this.#url(path, { ...query, token: this.token || undefined }).replace('http', 'ws');
  }

  get<T>(path: string, query: Query = {}): Promise<T> {
    return this.request('GET', this.#url(path, query));
  }

  request<T>(method: string, path: string, body?: object): Promise<T> {
    return this.#signedIn((login) => {
      const headers = { ...login.headers, ...(body && { 'content-type': 'application/json' }) };
      return this.#ask(new Deadline(TIMEOUT_MS), (signal) =>
        fetch(this.#url(path), { ...login, method, headers, body: JSON.stringify(body), signal }),
      );
    });
  }

  upload<T>(path: string, file: Blob, filename: string, { signal, onProgress }: Transfer): Promise<T> {
    const body = new FormData();
    body.set('file', file, filename);
    const deadline = new Deadline(TRANSFER_TIMEOUT_MS + file.size / SLOWEST_BYTES_PER_MS, signal);
    return this.#signedIn((login) =>
      this.#ask(deadline, (signal) => postForm(this.#url(path), { ...login, body, signal }, onProgress)),
    );
  }

  /** A body of any length. Only a silence times out, and only while the caller waits for the next piece. */
  download(path: string, signal?: AbortSignal): Promise<Download> {
    const deadline = new Deadline(TRANSFER_TIMEOUT_MS, signal);
    return this.#signedIn(async (login) => {
      const response = await deadline.wait(this.#unreachable, (signal) =>
        fetch(this.#url(path), { ...login, signal }),
      );
      if (!response.ok || !response.body) {
        const text = await deadline.wait(this.#unreachable, () => response.text());
        throw this.#failure(response.status, parse(text));
      }
      return { type: response.headers.get('content-type') ?? '', pieces: piecesOf(response.body, deadline) };
    });
  }

  /** A refused request has done nothing, so any may be repeated with a new token. */
  async #signedIn<T>(send: (login: Login) => Promise<T>, isRepeat = false): Promise<T> {
    const token = await this.bearer.get();
    const headers: Login['headers'] =
      this.operatorHeaders ?? (token ? { authorization: `Bearer ${token}` } : {});
    try {
      return await send({ headers, credentials: this.bearer.isCookie ? 'include' : undefined });
    } catch (error) {
      const isRefused = (error as TurnwireError).code === 'unauthorized';
      if (isRefused && token && this.bearer.refuse(token) && !isRepeat) return this.#signedIn(send, true);
      throw error;
    }
  }

  async #ask<T>(deadline: Deadline, send: (signal: AbortSignal) => Promise<Answered>): Promise<T> {
    const { status, text } = await deadline.wait(this.#unreachable, async (signal) => {
      const response = await send(signal);
      return { status: response.status, text: await response.text() };
    });
    const answer = parse(text);
    if (status >= 200 && status < 300 && (answer || !text)) return answer as T;
    throw this.#failure(status, answer);
  }

  #url(path: string, query: Query = {}): string {
    const url = new URL(path, this.#base);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) url.searchParams.set(name, String(value));
    }
    return url.href;
  }

  #failure(status: number, answer: Answer | undefined): TurnwireError {
    // The app or the proxy in front of the gateway checks the login, and says no in its own words.
    if (status === 401 && this.bearer.isRenewable && answer?.error?.code !== 'unauthorized')
      return new TurnwireError({ code: 'unauthorized', message: `${this.#base} has refused the login.` });
    if (answer?.error?.code) return new TurnwireError(answer.error);
    if (answer?.detail?.msg)
      return new TurnwireError({ code: 'invalid_request', message: answer.detail.msg });
    // Something else answered: a proxy with no gateway behind it, or another server altogether.
    const message = `${this.#base} answered ${status}, but not as a Turnwire gateway does.`;
    return new TurnwireError(
      status >= 500 ? { code: 'unreachable', message, retry_after_ms: 0 } : { code: 'bad_response', message },
    );
  }
}

async function* piecesOf(body: ReadableStream, deadline: Deadline): Download['pieces'] {
  // Safari cannot iterate over a stream.
  const reader = body.getReader();
  try {
    for (;;) {
      const { done, value } = await deadline.wait(CUT_SHORT, () => reader.read());
      if (done) return;
      yield value;
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** `detail` is how `POST /token` refuses a name. */
type Answer = Partial<ErrorBody> & { detail?: { msg?: string } };

/** A header's value is bytes, one for each character. */
function utf8Bytes(text: string): string {
  return String.fromCharCode(...new TextEncoder().encode(text));
}

function parse(text: string): Answer | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function conversationPath(id: string, rest = ''): string {
  return `v1/conversations/${encodeURIComponent(id)}${rest}`;
}
