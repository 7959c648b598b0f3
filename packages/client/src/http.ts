import type { ErrorBody } from '@turnwire/core/protocol';
import { TurnwireError } from './error.ts';

const TIMEOUT_MS = 15_000;

type Query = Record<string, string | number | undefined>;

/** One gateway, as seen with one bearer token. */
export class Http {
  readonly #base: string;
  readonly #bearer: string | undefined;

  /** Where the operator acts as a user. The admin key then stays out of a socket's URL. */
  readonly operatorHeaders: Record<string, string> | undefined;

  constructor(url: string | URL, bearer?: string, userId?: string) {
    // The slash keeps a path prefix when routes are resolved against it.
    this.#base = String(url).replace(/\/*$/, '/');
    this.#bearer = bearer;
    if (userId !== undefined)
      this.operatorHeaders = { authorization: `Bearer ${bearer}`, 'turnwire-user': utf8Bytes(userId) };
    if (!/^https?:\/\//.test(this.#base) || !URL.canParse(this.#base)) {
      const message = `"${url}" is not a gateway's URL, such as http://127.0.0.1:3500.`;
      throw new TurnwireError({ code: 'invalid_url', message });
    }
    // A header would lose those blanks, and so name another user.
    if (userId !== undefined && /^\s|\s$|\p{Cc}/u.test(userId)) {
      const message = 'To be acted for, a user id must hold no control character and no blank at either end.';
      throw new TurnwireError({ code: 'invalid_request', message });
    }
    // fetch refuses such a header with the very error that it uses for a dead network.
    if (bearer && /[^ -~]/.test(bearer)) {
      throw new TurnwireError({ code: 'unauthorized', message: 'A token holds only printable ASCII.' });
    }
  }

  /** A browser cannot put a header on a socket, so the token goes in the query. */
  socketUrl(path: string, query: Query): string {
    return this.#url(path, { ...query, token: this.operatorHeaders ? undefined : this.#bearer }).replace(
      'http',
      'ws',
    );
  }

  get<T>(path: string, query: Query = {}): Promise<T> {
    return this.request('GET', this.#url(path, query));
  }

  async request<T>(method: string, path: string, body?: object): Promise<T> {
    const headers: Record<string, string> = { ...this.operatorHeaders };
    if (this.#bearer) headers.authorization = `Bearer ${this.#bearer}`;
    if (body) headers['content-type'] = 'application/json';
    // Node's first fetch hangs where the peer closes at once. `AbortSignal.timeout` would not keep the
    // process alive for that, and it would end without a word.
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), TIMEOUT_MS);
    const init = { method, headers, body: JSON.stringify(body), signal: deadline.signal };

    let response: Response;
    let text: string;
    try {
      response = await fetch(this.#url(path), init);
      text = await response.text();
    } catch (cause) {
      const message = `Cannot reach the gateway at ${this.#base}`;
      throw new TurnwireError({ code: 'unreachable', message, retry_after_ms: 0 }, { cause });
    } finally {
      clearTimeout(timer);
    }
    const answer = parse(text);
    if (response.ok && (answer || !text)) return answer as T;
    throw this.#failure(response.status, answer);
  }

  #url(path: string, query: Query = {}): string {
    const url = new URL(path, this.#base);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) url.searchParams.set(name, String(value));
    }
    return url.href;
  }

  #failure(status: number, answer: Answer | undefined): TurnwireError {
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
