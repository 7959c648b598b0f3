import { type Failure, REFUSAL_STATUS } from '@turnwire/core/protocol';
import type { FastifyReply } from 'fastify';
import { serveEventStream } from '../../../live/event-stream.ts';
import type { Gateway } from '../../gateway.ts';
import { BadParameter, lostLog, toOpenAIError } from '../errors.ts';
import { hasEvents } from '../lookup.ts';
import type { Prepared } from '../prepare.ts';
import { type NumberedEvent, Translation } from './translation.ts';

/**
 * Streams a response's events after the number `after`. Text cannot be taken back, so a client that holds
 * part of an abandoned attempt gets an error, and one that does not never sees that attempt.
 */
export async function streamResponse(
  gateway: Gateway,
  reply: FastifyReply,
  { session, stored, start }: Prepared,
  after = -1,
): Promise<Translation> {
  if (!(await hasEvents(gateway.store, stored)))
    throw new BadParameter('stream', "a conversation's events are kept for RESUME_SECONDS. Read it without.");
  const { id } = stored.ref;
  /** The last number that the client holds. */
  let position = after;
  let unsent: NumberedEvent[] = [];
  let breach: string | undefined;
  /** Nothing is sent until the log is read to its end, since a later restart may void it. */
  let isLive = false;

  const translation = new Translation(stored, {
    event(event) {
      if (event.sequence_number > position && !breach) unsent.push(event);
    },
    voided(first, last) {
      unsent = unsent.filter(({ sequence_number }) => sequence_number < first);
      if (position < first || position > last) return;
      const message = `Another attempt replaced the text so far. Discard it, and retrieve or stream ${id} from its start.`;
      breach ??= errorFrame({ code: 'response_restarted', message }, 500, last);
    },
  });

  function flush(send: (data: string) => void): void {
    const isOver = breach !== undefined || translation.hasEnded;
    position = unsent.at(-1)?.sequence_number ?? position;
    // Even an empty write sends the headers.
    if (unsent.length > 0 || isOver || !reply.raw.headersSent)
      send(unsent.splice(0).map(frame).join('') + (breach ?? ''));
    if (isOver) reply.raw.end();
  }

  await serveEventStream(
    gateway,
    reply,
    { session, ref: stored.turn.ref },
    {
      after: stored.turn.origin,
      endsByItself: true,
      translate(json, send) {
        translation.take(JSON.parse(json));
        if (translation.isLost) breach ??= errorFrame(lostLog(), 503, position);
        if (isLive) flush(send);
      },
      async opened({ send }) {
        await start?.();
        isLive = true;
        flush(send);
      },
      refuse: (refusal) => errorFrame(refusal, REFUSAL_STATUS[refusal.code], position),
    },
  );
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
