import { classify, providerError } from '../errors/classify.ts';
import { describe } from '../errors/error-body.ts';
import { ModelError } from '../errors/model-error.ts';

const MOST_CAUSES = 5;
/** A provider's package raises these before it sends anything. */
const NO_KEY = /^AI_Load(APIKey|Setting)Error|\bcredential/i;
const BAD_REQUEST = /^AI_(Invalid(Argument|Prompt)|UnsupportedFunctionality)Error/;

/** The SDK's errors are known by their fields, since each provider may bring its own copy of their classes. */
interface SdkError extends NodeJS.ErrnoException {
  statusCode?: number;
  responseBody?: string;
  responseHeaders?: Record<string, string>;
  /** A RetryError's. */
  lastError?: unknown;
}

export function isSdkError(error: unknown): boolean {
  return error instanceof Error && Symbol.for('vercel.ai.error') in error;
}

/** What an AI SDK model throws or puts into its stream, as a ModelError. */
export function failureFrom(error: unknown): ModelError {
  if (error instanceof ModelError) return error;
  if (!(error instanceof Error)) return providerError(error ?? 'the stream failed');

  const causes = causesOf(error);
  const refusal = causes.find(({ statusCode = 0 }) => statusCode >= 300);
  if (refusal) {
    const { responseBody, message, statusCode, responseHeaders } = refusal;
    return providerError(describe(responseBody) || message, statusCode, new Headers(responseHeaders));
  }
  const message = causes.map((cause) => cause.message).join(': ');
  if (BAD_REQUEST.test(error.name)) return new ModelError('model_rejected', message);
  if (NO_KEY.test(error.name) || NO_KEY.test(error.message)) return new ModelError('model_auth', message);
  const code = causes.findLast((cause) => /^(E[A-Z_]+|UND_ERR\w+)$/.test(cause.code ?? ''))?.code;
  return code ? classify({ code, message }) : providerError(message);
}

function causesOf(error: SdkError, left = MOST_CAUSES): SdkError[] {
  const cause = error.lastError ?? error.cause;
  return cause instanceof Error && left > 0 ? [error, ...causesOf(cause, left - 1)] : [error];
}
