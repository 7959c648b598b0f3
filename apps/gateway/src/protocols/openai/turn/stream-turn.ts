import { type Failure, REFUSAL_STATUS, type ServerEvent } from '@turnwire/core/protocol';
import type { FastifyReply } from 'fastify';
import { serveEventStream } from '../../../live/event-stream.ts';
import type { Gateway } from '../../gateway.ts';
import type { Prepared } from './prepare.ts';

/** Turns a log into the frames of one protocol. */
export interface FrameWriter {
  take(event: ServerEvent): void;
  /** The frames for all that has come since the last call. */
  flush(): string;
  /** The frame that ends the stream with an error. */
  fail(failure: Failure, status: number): string;
  readonly isOver: boolean;
}

/**
 * Streams a turn from its start. Nothing is sent until the prompt is accepted, so that a refusal is an HTTP error.
 * By then the log is read to its end too, so no text is sent that a logged restart has voided.
 */
export function streamTurn(
  gateway: Gateway,
  reply: FastifyReply,
  { session, stored, start }: Prepared,
  writer: FrameWriter,
): Promise<void> {
  const access = { session, ref: stored.turn.ref };
  let isLive = false;

  function flush(send: (data: string) => void): void {
    const frames = writer.flush();
    // Even an empty write sends the headers.
    if (frames || !reply.raw.headersSent) send(frames);
    if (writer.isOver) reply.raw.end();
  }

  return serveEventStream(gateway, reply, access, {
    after: stored.turn.origin,
    endsByItself: true,
    translate(json, send) {
      writer.take(JSON.parse(json));
      if (isLive) flush(send);
    },
    async opened({ send }) {
      await start?.();
      isLive = true;
      flush(send);
    },
    refuse: (refusal) => writer.fail(refusal, REFUSAL_STATUS[refusal.code]),
  });
}
