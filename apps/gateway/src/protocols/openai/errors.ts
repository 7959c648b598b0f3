import { type Failure, Refusal, type RefusalCode } from '@turnwire/core/protocol';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { refuse } from '../../plugins/errors.ts';
import type { Gateway } from '../gateway.ts';

const OpenAIError = z.object({
  error: z.object({ message: z.string(), type: z.string(), param: z.string().nullable(), code: z.string() }),
});
type OpenAIError = z.infer<typeof OpenAIError>;

/** What the reference says of each route here. */
export const AS_AT_OPENAI = {
  description: "As in OpenAI's API. The bearer token is a session token or ADMIN_KEY.",
  response: { 200: z.unknown(), '4xx': OpenAIError, '5xx': OpenAIError },
};

/** A protocol's own names for parameters, by those of Responses. */
type Names = Record<string, string>;

/** OpenAI's SDKs would sleep for as long as `retry-after` says. */
const LONGEST_RETRY_MS = 60_000;

const PARAM_OF_CODE: Record<string, string> = {
  unknown_model: 'model',
  unknown_agent: 'model',
  empty_prompt: 'input',
  prompt_too_large: 'input',
  context_too_long: 'input',
  invalid_schema: 'text.format.schema',
};

/** The statuses of a failed reply that are not the model's fault alone. */
const STATUS_OF_FAILURE: Record<string, number> = {
  invalid_request: 400,
  approval_required: 400,
  invalid_schema: 400,
  unknown_model: 400,
  unknown_agent: 400,
  context_too_long: 400,
  model_rejected: 400,
  model_rate_limited: 429,
  model_quota: 429,
};

export class BadParameter extends Refusal {
  constructor(
    readonly param: string,
    problem: string,
    code: RefusalCode = 'invalid_request',
  ) {
    super(code, `${param}: ${problem}`);
  }
}

export function noSuchResponse(): Refusal {
  return new Refusal('not_found', 'There is no such response.');
}

/** A follower gets a snapshot only where a failover lost events that it had seen. */
export function lostLog(): Refusal {
  return new Refusal(
    'unavailable',
    'The store lost the newest events. Read the response from its start.',
    1000,
  );
}

export function statusOfFailure({ code }: Failure): number {
  return STATUS_OF_FAILURE[code] ?? 502;
}

export function toOpenAIError(failure: Failure, status: number, names: Names = {}): OpenAIError {
  const { code } = failure;
  const known = paramOf(failure);
  const param = known && Object.hasOwn(names, known) ? (names[known] as string) : known;
  const message = param === known ? failure.message : failure.message.replace(`${known}: `, `${param}: `);
  const type = status >= 500 ? 'server_error' : status === 429 ? 'rate_limit_error' : 'invalid_request_error';
  return { error: { message, type, param, code } };
}

function paramOf(failure: Failure): string | null {
  if (failure instanceof BadParameter) return failure.param;
  // The checks that every protocol shares open their message with the field of the send.
  const field = /^(tools|context): /.exec(failure.message)?.[1];
  return field === 'context' ? 'metadata' : (field ?? PARAM_OF_CODE[failure.code] ?? null);
}

/** A failed reply is an HTTP error, as at OpenAI, since few callers look at `status`. The worker has done the retrying. */
export function sendFailure(reply: FastifyReply, failure: Failure, names?: Names): void {
  const status = statusOfFailure(failure);
  reply
    .code(status)
    .header('x-should-retry', 'false')
    .send(toOpenAIError(failure, status, names));
}

export function openAIErrorHandler(gateway: Gateway, names?: Names) {
  return (error: FastifyError, _request: FastifyRequest, reply: FastifyReply): void => {
    const refusal = refuse(gateway, reply, error);
    const { retryAfterMs = Number.POSITIVE_INFINITY } = refusal;
    reply.header('x-should-retry', String(retryAfterMs <= LONGEST_RETRY_MS));
    reply.send(toOpenAIError(refusal, reply.statusCode, names));
  };
}
