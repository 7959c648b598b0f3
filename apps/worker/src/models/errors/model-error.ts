/** What users are told. A provider's own words may hold a key or an account's details, so they are only logged. */
const MESSAGES = {
  model_auth: 'The model provider refused this server’s credentials.',
  model_quota: 'This server’s quota with the model provider is used up.',
  model_rate_limited: 'The model is getting too many requests. Try again in a moment.',
  model_unavailable: 'The model is unavailable. Try again in a moment.',
  model_timeout: 'The model took too long to answer.',
  model_rejected: 'The model provider rejected the request.',
  context_too_long: 'The message is too long for this model.',
  content_filtered: 'The model provider’s content filter blocked the message or its reply.',
  empty_reply: 'The model gave an empty reply.',
  reply_too_long: 'The model’s answer is too large.',
} as const;
export type ModelErrorCode = keyof typeof MESSAGES;

/**
 * What a code leaves open. `busy`: the server is up, and will have room. `garbled`: this one reply went wrong.
 * `unexplained`: the refusal names no cause that is known.
 */
export type FailureKind = 'busy' | 'garbled' | 'unexplained';

interface Circumstances {
  kind?: FailureKind;
  status?: number;
  retryAfterMs?: number;
  requestId?: string;
}

export class ModelError extends Error {
  override readonly name = 'ModelError';
  // Private, so that a logger that is handed this error does not print it.
  readonly #detail: string;

  constructor(
    readonly code: ModelErrorCode,
    detail: string,
    readonly circumstances: Circumstances = {},
    message: string = MESSAGES[code],
  ) {
    super(message);
    this.#detail = detail;
  }

  /** The cause, which may quote a key or chat text. Show it only through `Model.explain`. */
  get detail(): string {
    return this.#detail;
  }
}
