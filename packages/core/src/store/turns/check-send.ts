import { MAX_PROMPT_BYTES, Refusal, type Send } from '../../protocol/index.ts';
import type { Session } from '../owners/identity.ts';
import type { Store } from '../redis/store.ts';

/** Refuses what is wrong with a send whatever the state of its conversation. */
export async function checkSend(
  { layout, settings }: Store,
  { isOperator }: Session,
  { text, files, replaces, hidden, reply, context }: Send,
): Promise<void> {
  if (text !== undefined) checkSize('The prompt', text);
  else if (!files?.length && !replaces && reply === undefined) {
    throw new Refusal('invalid_request', 'text: is required, unless the send has files, replaces or reply.');
  }
  if (context !== undefined) checkSize('context: its JSON', JSON.stringify(context));

  if (hidden || reply !== undefined) {
    const field = hidden ? 'hidden' : 'reply';
    if (!isOperator)
      throw new Refusal('forbidden', `${field}: needs ADMIN_KEY, with the header Turnwire-User.`);
    if (reply !== undefined) checkReply(reply, settings.MAX_REPLY_CHARS);
    await layout.require(`A send with ${field}`);
  }
  if (files?.length) await layout.require('A send with files');
  if (replaces) await layout.require('A send with replaces');
}

function checkSize(what: string, text: string): void {
  const bytes = Buffer.byteLength(text);
  if (bytes > MAX_PROMPT_BYTES) {
    const message = `${what} has ${bytes} bytes; the limit is ${MAX_PROMPT_BYTES} (128 KiB).`;
    throw new Refusal('prompt_too_large', message);
  }
}

function checkReply(reply: string, maxLength: number): void {
  if (reply.trim() === '') throw new Refusal('invalid_request', 'reply: is empty.');
  if (reply.length > maxLength) {
    throw new Refusal(
      'prompt_too_large',
      `reply: has ${reply.length} characters; the limit is ${maxLength} (MAX_REPLY_CHARS).`,
    );
  }
}
