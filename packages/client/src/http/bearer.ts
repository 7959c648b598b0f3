import { TurnwireError } from '../error.ts';

/**
 * Gives a token. It is called for the first request, and again whenever the gateway refuses the last one, which is
 * then in `refused`. Nothing means that the user has signed out. A throw counts as a broken network.
 */
export type GetToken = (context: { refused?: string }) => Given | Promise<Given>;
type Given = string | null | undefined;

const TIMEOUT_MS = 15_000;

/** A session's token as it changes. All requests and sockets share one, and so one renewal. */
export class Bearer {
  /** Empty where there is none, or none yet. */
  token = '';
  readonly isCookie: boolean;
  /** A function may give another token, and a cookie may change. */
  readonly isRenewable: boolean;
  readonly #source: string | GetToken | undefined;
  #asked: Promise<string> | undefined;
  #isAsking = false;

  constructor(source?: string | GetToken) {
    this.#source = source;
    this.isCookie = source === undefined;
    this.isRenewable = typeof source !== 'string';
    if (typeof source === 'string') this.token = checked(source);
  }

  async get(): Promise<string> {
    if (typeof this.#source !== 'function') return this.token;
    this.#asked ??= this.#ask(this.#source).catch((error: unknown) => {
      this.#asked = undefined;
      throw error;
    });
    return this.#asked;
  }

  /** Takes note of a refusal. Returns whether another try may go better. */
  refuse(token: string): boolean {
    if (token === this.token && !this.#isAsking) this.#asked = undefined;
    return this.isRenewable;
  }

  async #ask(source: GetToken): Promise<string> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    this.#isAsking = true;
    const token = await new Promise<Given>((resolve, reject) => {
      timer = setTimeout(reject, TIMEOUT_MS);
      Promise.resolve(source({ refused: this.token || undefined })).then(resolve, reject);
    })
      .catch((cause: unknown) => {
        const message = 'The token function failed, or took too long.';
        throw new TurnwireError({ code: 'unreachable', message, retry_after_ms: 0 }, { cause });
      })
      .finally(() => {
        this.#isAsking = false;
        clearTimeout(timer);
      });
    if (!token)
      throw new TurnwireError({ code: 'unauthorized', message: 'The token function gave no token.' });
    this.token = checked(token);
    return token;
  }
}

/** fetch refuses any other header with the very error that it uses for a dead network. */
function checked(token: string): string {
  if (typeof token === 'string' && !/[^ -~]/.test(token)) return token;
  throw new TurnwireError({ code: 'unauthorized', message: 'A token holds only printable ASCII.' });
}
