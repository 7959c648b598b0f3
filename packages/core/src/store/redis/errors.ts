import { Refusal } from '../../protocol/index.ts';

const PASSING_REPLY =
  /\b(LOADING|READONLY|BUSY|MISCONF|NOREPLICAS|MASTERDOWN|CLUSTERDOWN|TRYAGAIN|MOVED|ASK|UNBLOCKED|NOGROUP)\b/;

export function unavailable(cause?: string): Refusal {
  return new Refusal('unavailable', 'The store is not reachable at the moment. Try again.', 1000, { cause });
}

export function unauthorized(): Refusal {
  return new Refusal('unauthorized', 'Session expired or does not exist');
}

export function noSuchConversation(): Refusal {
  return new Refusal('not_found', 'There is no such conversation.');
}

/** Keeps only the message of an ioredis error: the error itself holds the command, and so chat text. */
export function rethrow(error: Error): never {
  if (/\bOOM\b/.test(error.message)) {
    throw new Refusal('storage_full', 'The store is full and takes nothing new. Try again later.', 5000);
  }
  if (error.name !== 'ReplyError' || PASSING_REPLY.test(error.message)) throw unavailable(error.message);
  throw new Error(`Redis refused a command: ${error.message}`);
}

/** Of an ioredis error: an ACL denies the command, or a managed service has removed it. */
export function isForbidden(error: unknown): boolean {
  return /^NOPERM|unknown command/.test((error as Error).message);
}

export function isFull(error: unknown): boolean {
  return error instanceof Refusal && error.code === 'storage_full';
}

export function isPassing(error: unknown): error is Refusal {
  return isFull(error) || (error instanceof Refusal && error.code === 'unavailable');
}

/** A connection's error for the operator. A refusal at several addresses is an AggregateError, with only a code. */
export function describe(error: Error & { code?: string }): string {
  return error.message || (error.code ?? error.name);
}

/** At its limit, Redis hangs up so soon that the reason it sends is mostly lost. Over TLS it sends none. */
export function describeFailedDial(error: Error & { code?: string }): string {
  return isHangUp(error) ? `${describe(error)}; Redis hangs up like this at its maxclients` : describe(error);
}

export function isHangUp({ message, code }: Error & { code?: string }): boolean {
  return (
    code === 'EPIPE' || code === 'ECONNRESET' || /Connection is closed|max number of clients/.test(message)
  );
}
