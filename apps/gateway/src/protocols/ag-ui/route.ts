import { needsClient } from '@turnwire/core/protocol';
import { locate } from '@turnwire/core/store';
import type { FastifyRequest } from 'fastify';
import { sessionOf } from '../../auth/access.ts';
import { READ_BYTES } from '../../live/intake.ts';
import { takeBody } from '../../off-heap.ts';
import type { Gateway, Routes } from '../gateway.ts';
import { eventStream } from '../response-schemas.ts';
import { MAX_BODY_BYTES, RunInput, RunQuery } from './request/input.ts';
import { turnSettings } from './request/turn-settings.ts';
import { frames, runEnd, runStart } from './run/events.ts';
import { threadMessages } from './run/messages.ts';
import { type Run, runFor } from './run/run.ts';
import { streamRun } from './run/stream.ts';
import { storedId } from './thread/prompt-ids.ts';
import { startRun } from './thread/start-run.ts';
import { readThread } from './thread/stored-thread.ts';

type RunRequest = FastifyRequest<{ Body: RunInput; Querystring: RunQuery }>;

export const agUiRoute: Routes = async (app, { gateway }) => {
  app.post(
    '/v1/ag-ui',
    {
      bodyLimit: MAX_BODY_BYTES,
      schema: {
        tags: ['AG-UI'],
        summary: 'Run an agent',
        description:
          "The body is AG-UI 1.0's RunAgentInput, and each `data` of the answer is one of its events.",
        querystring: RunQuery,
        body: RunInput,
        response: eventStream,
      },
    },
    async (request, reply) => {
      const run = await takeIn(gateway, request);
      if (typeof run !== 'string') return streamRun(gateway, reply, run);
      return reply.type('text/event-stream; charset=utf-8').send(run);
    },
  );
};

/** Acts on the request. A run that brings nothing gets the stored thread, as whole frames. */
async function takeIn(gateway: Gateway, request: RunRequest): Promise<Run | string> {
  const input = takeBody(request);
  const { threadId, runId, messages, resume } = input;
  const session = await sessionOf(gateway, request);
  const access = { session, ref: locate(gateway.store, session.owner, storedId(threadId)) };
  const settings = await turnSettings(gateway.modelCatalog, session, request.query, input);
  await gateway.intake.beforeReading(request, session.owner, READ_BYTES.page);
  if (messages.length > 0 || resume?.length)
    return runFor(access, input, await startRun(gateway, access, input, settings));

  const thread = await readThread(gateway.store, access.ref, messages);
  const newest = thread.messages.findLast(({ role }) => role === 'assistant');
  const ids = { threadId, runId };
  return frames([
    runStart(ids),
    { type: 'MESSAGES_SNAPSHOT', messages: threadMessages(thread.messages) },
    newest && needsClient(newest) ? runEnd(ids, newest) : { type: 'RUN_FINISHED', ...ids },
  ]);
}
