import type { OutgoingHttpHeaders } from 'node:http';
import { Refusal } from '@turnwire/core/protocol';
import type { FastifyReply } from 'fastify';
import type { Access } from '../auth/access.ts';
import { restarting } from '../refusals.ts';
import { Connection } from './connection.ts';
import type { Live } from './live.ts';
import type { Translate, Wire } from './wire.ts';

interface EventStreamProtocol {
  after?: string;
  endsByItself?: boolean;
  /** Runs once the stream has caught up with the log. */
  opened?(connection: Connection): Promise<void>;
  translate: Translate;
  /** The last event of a stream whose token or conversation is gone. */
  refuse(refusal: Refusal): string;
}

/** Until the first event, a failure is an ordinary HTTP error. */
export async function serveEventStream(
  live: Live,
  reply: FastifyReply,
  access: Access,
  protocol: EventStreamProtocol,
): Promise<void> {
  if (live.connections.draining) throw restarting();
  if (reply.raw.destroyed) return live.intake.release(reply.request);
  const connection = new Connection(live, eventWire(reply, protocol), protocol.translate);
  reply.raw.on('close', () => connection.dispose());
  try {
    await connection.open(access, protocol.after);
    await protocol.opened?.(connection);
  } catch (error) {
    if (!reply.raw.headersSent) {
      connection.dispose();
      throw error;
    }
    connection.end(error instanceof Refusal ? error : undefined);
  }
  live.intake.release(reply.request);
  await reply;
}

/** One server-sent event that has neither a name nor an id. */
export function dataFrame(data: object): string {
  return `data: ${JSON.stringify(data)}\n\n`;
}

function eventWire(reply: FastifyReply, { refuse, endsByItself }: EventStreamProtocol): Wire {
  const response = reply.raw;

  function write(data: string | Buffer, flushed?: () => void): void {
    if (response.writableEnded) return;
    if (!response.headersSent) {
      reply.hijack();
      response.writeHead(200, {
        ...(reply.getHeaders() as OutgoingHttpHeaders),
        'content-type': 'text/event-stream; charset=utf-8',
        // A proxy that compresses would hold the events back.
        'cache-control': 'no-store, no-transform',
        'x-accel-buffering': 'no',
      });
    }
    response.write(data, flushed);
  }

  return {
    stream: response,
    endsByItself,
    write,
    // The peer cannot answer. But a write to a stalled one never leaves, and makes TCP give up on a dead one.
    probe: (answered) => write(': heartbeat\n\n', answered),
    close(reason) {
      write(reason ? refuse(reason) : ': restarting\n\n');
      response.end();
    },
    terminate: () => response.destroy(),
  };
}
