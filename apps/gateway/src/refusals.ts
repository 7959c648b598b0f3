import { Refusal } from '@turnwire/core/protocol';
import type { Logger } from '@turnwire/core/runtime';
import type { z } from 'zod';
import type { Meters } from './meters.ts';

/** Where a refusal is noted. */
export interface Reporter {
  log: Logger;
  meters: Meters;
}

/** What a client is told about an error. Anything but a refusal is a bug, and only the log learns more. */
export function refusalFrom({ log, meters }: Reporter, error: unknown): Refusal {
  if (!(error instanceof Refusal)) log.error({ err: error }, 'a request failed');
  const refusal =
    error instanceof Refusal ? error : new Refusal('internal_error', 'The gateway failed.', 1000);
  meters.refusals.inc({ code: refusal.code });
  log.debug({ code: refusal.code, cause: refusal.cause }, 'refused');
  return refusal;
}

export function restarting(): Refusal {
  return new Refusal('unavailable', 'The gateway is restarting.', 1000);
}

export function cutOff(): Refusal {
  return new Refusal('invalid_request', 'The request was cut off.');
}

/** To describe each of many faults costs far more than to find the first. */
export const FIRST_FAULT: z.core.ParseContextInternal<z.core.$ZodIssue> = { abortEarly: true };

export function invalid({ issues }: z.ZodError): Refusal {
  const problems = issues
    .slice(0, 5)
    .map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`.slice(0, 500));
  return new Refusal('invalid_request', problems.join('; '));
}
