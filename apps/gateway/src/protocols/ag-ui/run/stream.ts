import { isFinished, needsClient, reduce, type ServerEvent } from '@turnwire/core/protocol';
import type { FastifyReply } from 'fastify';
import { serveEventStream } from '../../../live/event-stream.ts';
import type { Live } from '../../../live/live.ts';
import { frames, runEnd, runError, runStart } from './events.ts';
import type { Run } from './run.ts';
import { Translation } from './translation.ts';

const GONE = {
  code: 'not_found',
  message: 'The turn of this run was cleared, or has left the active branch.',
};

/** Follows the reply until it ends or needs the client. A client that leaves does not end it. */
export function streamRun(live: Live, response: FastifyReply, run: Run): Promise<void> {
  const translation = new Translation(run.held, run.earlier, run.leftovers());
  const { events } = translation;
  let { reply } = run;
  let isGone = false;
  /** Nothing is shown until the log is read to its end, which holds this run's own answers. */
  let isLive = false;
  let isFlushDue = false;

  function take(event: ServerEvent): void {
    if (event.type === 'snapshot') isGone = !event.messages.some(({ id }) => id === reply.reply_to);
    reply = reduce([reply], event).find(({ id }) => id === reply.id) ?? reply;
    const isOwn = 'reply_id' in event && event.reply_id === reply.id;
    if (isOwn && event.type === 'reply.delta' && translation.append('assistant', event.text)) return;
    if (isOwn && event.type === 'reply.reasoning' && translation.append('reasoning', event.text)) return;
    if (isLive) translation.show(reply);
  }

  function flush(send: (data: string) => void): void {
    isFlushDue = false;
    const last = isFinished(reply) || needsClient(reply) ? runEnd(run.ids, reply) : isGone && runError(GONE);
    if (last) {
      translation.close();
      events.push(last);
    }
    if (events.length > 0) send(frames(events.splice(0)));
    if (last) response.raw.end();
  }

  return serveEventStream(live, response, run.access, {
    after: run.cursor,
    endsByItself: true,
    translate(json, send) {
      take(JSON.parse(json));
      if (!isLive || isFlushDue) return;
      // A step's calls come as several events at once, and the first must not end the run.
      isFlushDue = true;
      queueMicrotask(() => flush(send));
    },
    async opened({ send }) {
      isLive = true;
      events.push(runStart(run.ids));
      translation.show(reply);
      flush(send);
    },
    refuse: (refusal) => frames([runError(refusal)]),
  });
}
