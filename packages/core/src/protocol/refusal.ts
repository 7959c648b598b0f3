import type { ErrorDetail } from './events.ts';

/** Every reason to refuse a request or a command, with its HTTP status. */
export const REFUSAL_STATUS = {
  invalid_json: 400,
  invalid_request: 400,
  unknown_type: 400,
  binary_frame: 400,
  empty_prompt: 400,
  unknown_model: 400,
  unknown_agent: 400,
  unauthorized: 401,
  forbidden: 403,
  origin_not_allowed: 403,
  not_found: 404,
  busy: 409,
  not_awaiting_approval: 409,
  not_awaiting_result: 409,
  already_claimed: 409,
  too_many_versions: 409,
  upgrade_pending: 409,
  prompt_too_large: 413,
  result_too_large: 413,
  body_too_large: 413,
  file_too_large: 413,
  unsupported_file: 415,
  rate_limited: 429,
  token_budget_exceeded: 429,
  queue_full: 429,
  too_many_sockets: 429,
  too_many_conversations: 429,
  file_quota_exceeded: 429,
  internal_error: 500,
  backlog_full: 503,
  storage_full: 503,
  unavailable: 503,
} as const;
export type RefusalCode = keyof typeof REFUSAL_STATUS;

/** An error whose message is meant for the client. With `retryAfterMs`, the same request may succeed later. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly retryAfterMs?: number,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  get detail(): ErrorDetail {
    return { code: this.code, message: this.message, retry_after_ms: this.retryAfterMs };
  }
}
