import type { Failure } from '@turnwire/core/protocol';
import type { FastifyReply } from 'fastify';
import type { Gateway } from '../../gateway.ts';
import { BadParameter, lostLog, toOpenAIError } from '../errors.ts';
import { hasEvents } from '../stored/stored.ts';
import type { Prepared } from '../turn/prepare.ts';
import { streamTurn } from '../turn/stream-turn.ts';
import { type NumberedEvent, Translation } from './output/translation.ts';

/**
 * Streams a response's events after the number `after`. Text cannot be taken back, so a client that holds
 * part of an abandoned attempt gets an error, and one that does not never sees that attempt.
 */
export async function streamResponse(
  gateway: Gateway,
  reply: FastifyReply,
  prepared: Prepared,
  after = -1,
): Promise<Translation> {
  const { stored } = prepared;
  if (!(await hasEvents(gateway.store, stored)))
    throw new BadParameter('stream', "a conversation's events are kept for RESUME_SECONDS. Read it without.");
  const { id } = stored.ref;
  /** The last number that the client holds. */
  let position = after;
  let unsent: NumberedEvent[] = [];
  let closingError: string | undefined;

  const translation = new Translation(stored, {
    event(event) {
      if (event.sequence_number > position && !closingError) unsent.push(event);
    },
    voided(first, last) {
      unsent = unsent.filter(({ sequence_number }) => sequence_number < first);
      if (position < first || position > last) return;
      const message = `Another attempt replaced the text so far. Discard it, and retrieve or stream ${id} from its start.`;
      closingError ??= errorFrame({ code: 'response_restarted', message }, 500, last);
    },
  });

  await streamTurn(gateway, reply, prepared, {
    take(event) {
      translation.take(event);
      if (translation.isLost) closingError ??= errorFrame(lostLog(), 503, position);
    },
    flush() {
      position = unsent.at(-1)?.sequence_number ?? position;
      return unsent.splice(0).map(frame).join('') + (closingError ?? '');
    },
    fail: (failure, status) => errorFrame(failure, status, position),
    get isOver() {
      return closingError !== undefined || translation.hasEnded;
    },
  });
  return translation;
}

function frame(event: { type: string }): string {
  return `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`;
}

/** The specification has the fields at the top. OpenAI itself nests them, and only that makes its SDKs throw. */
function errorFrame(failure: Failure, status: number, number: number): string {
  const { error } = toOpenAIError(failure, status);
  const event = { ...error, type: 'error', sequence_number: Math.max(number, 0), error };
  return frame(event);
}
