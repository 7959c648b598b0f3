import type { Send } from '@turnwire/core/protocol';
import { TurnwireError } from '../error.ts';
import type { PendingPrompt } from './outbox.ts';

// The protocol's MAX_FRAME_BYTES, which cannot be imported without zod.
const MAX_FRAME_BYTES = 1024 * 1024;
const ENVELOPE_BYTES = '"type":"send",'.length;

export type SendOptions = Omit<Send, 'text'>;

export function composePrompt(text: string, options: SendOptions): PendingPrompt {
  return {
    ...options,
    text,
    id: options.id ?? randomId(),
    time_zone: options.time_zone ?? localTimeZone(),
  };
}

/** The gateway refuses every other bad prompt. This one would close the socket, and be resent for ever. */
export function oversizeError(prompt: Send): TurnwireError | undefined {
  const bytes = new TextEncoder().encode(JSON.stringify(prompt)).length + ENVELOPE_BYTES;
  if (bytes <= MAX_FRAME_BYTES) return undefined;
  return new TurnwireError({ code: 'prompt_too_large', message: 'The prompt is too large to send.' });
}

/** Unlike `randomUUID`, this works on a page served over plain http. */
export function randomId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

function localTimeZone(): string | undefined {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  // What a system without a usable zone reports. The gateway would refuse every prompt for it.
  return timeZone === 'Etc/Unknown' ? undefined : timeZone;
}
