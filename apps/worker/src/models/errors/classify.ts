import { APIError } from 'openai';
import { anyOf } from './any-of.ts';
import { describe, retryAfterMs, statusWithin } from './error-body.ts';
import { type FailureKind, ModelError, type ModelErrorCode } from './model-error.ts';

const NO_MONEY = anyOf(
  /insufficient.(quota|balance|credit|fund)|billing.(hard.limit|not.active)|exceeded_current_quota|arrearage|余额不足/,
  /(credit|balance)s?\b.{0,30}(too low|exhausted|depleted|insufficient|used up|not enough|run out)/,
  /(out of|no|enough|all available|included|more) (\w+ )?credits?\b|(spend(ing)?|credit|budget).(limit|cap)|PerDay/,
  /budget.(has been.)?exceeded|exceeded.{0,10}budget|payment.required/,
);
/** Servers use these words for a rate limit too, but then they say that it passes. */
const ALLOWANCE = anyOf(
  /per.(day|week|month)|\b(daily|weekly|monthly)\b|(usage|key|plan).limit/,
  /(exceed|reach|exhaust|out of|used|spent|no ).{0,30}(quota|allowance)/,
  /(quota|allowance).{0,30}(exceed|reach|exhaust|used|spent|deplet)/,
);
const PASSES_SOON = /per.?(min|sec)|\b[RT]P[MS]\b|check quota/i;
const SOON_MS = 60_000;
const FLAGGED = anyOf(
  /ResponsibleAIPolicyViolation|content.policy.violation|\binvalid_prompt\b|PROHIBITED_CONTENT/,
  /(was|been|is) flagged|flagged (for|as|by)|data_?inspection_?failed|content exists risk/,
  /(inappropriate|unsafe|harmful|sensitive) content|(blocked|rejected).{0,30}safety/,
);
/** In a 5xx, these may mean that the filter itself is down. */
const FILTER = /content.?filter|content.(management.)?policy|usage (polic|guidelines)|moderation|guardrail/i;
const BAD_KEY =
  /invalid_api_key|authentication_error|API key (not valid|expired)|valid API key|incorrect API key/i;
const OVERFLOW = anyOf(
  /context_length_exceeded|exceed_context_size|request_too_large/,
  /maximum (context|model|prompt) length|greater than the context length/,
  /exceed.{0,40}context (window|size|length|limit)|context (window|size|length).{0,40}(exceeded|is only|of only)/,
  /(prompt|input) is too long|input token count.{0,40}exceeds|reduce the length of the messages/,
  /`inputs` (tokens \+|must have less than)/,
);
const SIZE = /token|context|prompt|input|length|messages|payload|conversation/i;
const EXCESS = /exceed|too (long|large|big|many)|(longer|larger|more) than|overflow|over the|not fit/i;
const INPUT_SIZE = anyOf(
  /\b(input|prompt|context|conversation|messages|sequence|total|request)[\w ]{0,20}(tokens?\b|length|too (long|large))/,
  /\d tokens|too many tokens|tokens (in|of) /,
);
/** A refusal that names one of these, and not the input's size, is not about the history's length. */
const OTHER_CAUSE = anyOf(
  /temperature|top_[pk]|penalty|\b(seed|stop|stream)\b|max_(\w+_)?tokens|reasoning|signature/,
  /tool|call.id|function|schema|format|parameter|support|model.{0,60}(not (found|exist)|invalid)|(invalid|unknown|valid) model/,
);
/** llama.cpp's words for a cache that its slots have filled together. A request that is too long is a 400. */
const BUSY = anyOf(
  /Context size has been exceeded|KV cache|no slot available/,
  /(?<!\b(error|failed) )loading (the )?model|model.{0,40}(?<!\b(error|failed) )(loading|warming|being loaded)/,
);
/** A 5xx with these words is not about the input, whatever else it has exceeded. */
const PASSING_FAULT = /time|took|deadline|capacity|queue|\brate|retr/i;
const GARBLED =
  /tool_use_failed|json_validate_failed|output_parse_failed|(failed to|error) pars(e|ing) (input|tool)/i;
// An error inside a stream has no status, so its type stands in for one.
const RATE_TYPE = /rate.limit|too.many.(requests|tokens, please wait)|RESOURCE_EXHAUSTED|^overloaded /i;
const REJECTED_TYPE = /invalid_request|BadRequest|INVALID_ARGUMENT|validation|not_found/i;

/** Any failure of a request, as a ModelError. */
export function classify(error: unknown): ModelError {
  if (error instanceof ModelError) return error;
  if (error instanceof APIError && error.status)
    return providerError(error.error, error.status, error.headers);
  const { code = '', message } = error as NodeJS.ErrnoException;
  const detail = message.includes(code) ? message : `${code} ${message}`;
  return new ModelError(/TIMEOUT|ETIMEDOUT/.test(code) ? 'model_timeout' : 'model_unavailable', detail);
}

/** Reads an error body of any known shape: from an HTTP error, or without `httpStatus` from inside a stream. */
export function providerError(body: unknown, httpStatus?: number, headers?: Headers): ModelError {
  const status = httpStatus ?? statusWithin(body);
  const location = headers?.get('location')?.split('?')[0];
  const detail = location ? `redirected to ${location}` : describe(body);
  const waitMs = retryAfterMs(detail, headers);
  const [code, kind] = verdict(detail, status, waitMs);
  const requestId = headers?.get('x-request-id') ?? headers?.get('request-id') ?? undefined;
  return new ModelError(code, detail, { status, kind, retryAfterMs: waitMs, requestId });
}

function verdict(detail: string, status = 0, waitMs = Infinity): [ModelErrorCode, FailureKind?] {
  const isServerFault = status >= 500;
  if (GARBLED.test(detail)) return ['model_unavailable', 'garbled'];
  if ((isServerFault || !status) && BUSY.test(detail)) return ['model_unavailable', 'busy'];
  if (status === 402 || NO_MONEY.test(detail)) return ['model_quota'];
  const isRateLimit = status === 429 || (!status && RATE_TYPE.test(detail));
  if (status === 413 || (isRateLimit ? exceedsWholeLimit(detail) : OVERFLOW.test(detail)))
    return ['context_too_long'];
  if (!isServerFault && ALLOWANCE.test(detail) && !PASSES_SOON.test(detail) && waitMs > SOON_MS)
    return ['model_quota'];
  if (isRateLimit) return ['model_rate_limited'];
  const isFiltered = FLAGGED.test(detail) || (!isServerFault && FILTER.test(detail));
  if (isFiltered && status !== 401 && status !== 404) return ['content_filtered'];
  if (status === 401 || status === 403 || BAD_KEY.test(detail)) return ['model_auth'];
  if (status === 408 || status === 504) return ['model_timeout'];
  if (isServerFault && INPUT_SIZE.test(detail) && EXCESS.test(detail) && !PASSING_FAULT.test(detail))
    return ['context_too_long'];
  if (isServerFault || [409, 424, 425, 498].includes(status)) return ['model_unavailable'];

  const mayBeOverflow =
    [0, 400, 422].includes(status) && (INPUT_SIZE.test(detail) || !OTHER_CAUSE.test(detail));
  if (mayBeOverflow && SIZE.test(detail) && EXCESS.test(detail)) return ['context_too_long'];
  if (!status && !REJECTED_TYPE.test(detail)) return ['model_unavailable'];
  return ['model_rejected', mayBeOverflow ? 'unexplained' : undefined];
}

/** No wait helps a request that is larger than the whole rate limit. */
function exceedsWholeLimit(detail: string): boolean {
  const [limit = 0, requested = 0] = [/Limit[:= ]+([\d,]+)/i, /Requested[:= ~]+([\d,]+)/i].map((label) =>
    Number(label.exec(detail)?.[1]?.replaceAll(',', '')),
  );
  return /request.(is )?too.large/i.test(detail) || (limit > 0 && requested > limit);
}
