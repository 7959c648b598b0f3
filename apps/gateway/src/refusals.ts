import { Refusal } from '@turnwire/core/protocol';
import type { Logger } from '@turnwire/core/runtime';
import type { ZodError } from 'zod';
import { checkJsonShape } from './json-limits.ts';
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

export function invalid({ issues }: ZodError): Refusal {
  const problems = issues
    .slice(0, 5)
    .map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`.slice(0, 500));
  return new Refusal('invalid_request', problems.join('; '));
}

export function parseJson(text: string): unknown {
  checkJsonShape(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal('invalid_json', `This is not valid JSON: ${(error as Error).message}`);
  }
}
