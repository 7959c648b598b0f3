import { TurnwireError } from '@turnwire/client';
import { describeSize } from './describe-size.ts';
import { createValue } from './value.ts';

/** The one line that the page has to tell the user, until it is dismissed or the next prompt is sent. */
export const notice = createValue<string | undefined>(undefined);

export function hasCode(error: unknown, ...codes: string[]): error is TurnwireError {
  return error instanceof TurnwireError && codes.includes(error.code);
}

/** The gateway words a refusal for a developer: it counts in bytes, and names the setting in brackets. */
export function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (hasCode(error, 'too_many_versions')) return 'This message can have no more versions. Send a new one.';
  if (hasCode(error, 'file_quota_exceeded'))
    return 'Your file storage is full. Delete chats that have files.';
  return error.message
    .replace(/ \([A-Z]+(_[A-Z]+)+\)/, '')
    .replace(/(\d+) bytes/, (_, bytes) => describeSize(Number(bytes)));
}

export function report(error: unknown): void {
  // The first is the user leaving a conversation. The socket gets the second too, and renews the session.
  if (!hasCode(error, 'closed', 'unauthorized')) notice.set(describe(error));
}
