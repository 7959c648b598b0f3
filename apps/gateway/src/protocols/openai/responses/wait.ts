import type { Message, Refusal, ServerEvent } from '@turnwire/core/protocol';
import type { FastifyReply } from 'fastify';
import { Connection } from '../../../live/connection.ts';
import type { Wire } from '../../../live/wire.ts';
import { restarting } from '../../../refusals.ts';
import type { Gateway } from '../../gateway.ts';
import { lostLog, statusOfFailure, toOpenAIError } from './errors.ts';
import type { Prepared } from './prepare.ts';
import { Translation } from './translation.ts';

/** Answers with the whole response, once it has ended or can go no further without the client. */
export async function awaitResponse(
  gateway: Gateway,
  reply: FastifyReply,
  { session, stored, start }: Prepared,
): Promise<Message['status'] | undefined> {
  if (gateway.connections.draining) throw restarting();
  if (reply.raw.destroyed) return void gateway.intake.release(reply.request);
  const translation = new Translation(stored);
  let refusal: Refusal | undefined;
  let wake = (): void => {};

  const wire: Wire = {
    endsByItself: true,
    write() {},
    stream: reply.raw,
    probe: (answered) => answered(),
    close(reason) {
      refusal ??= reason ?? restarting();
      wake();
    },
    terminate: () => reply.raw.destroy(),
  };
  const connection = new Connection(gateway, wire, (json) => {
    const event: ServerEvent = JSON.parse(json);
    if (event.type === 'snapshot') refusal ??= lostLog();
    else if ('cursor' in event) translation.take(event);
    wake();
  });
  reply.raw.on('close', () => {
    connection.dispose();
    wake();
  });

  await connection.open({ session, ref: stored.ref }, stored.origin);
  if (!reply.raw.destroyed) await start?.();
  gateway.intake.release(reply.request);
  while (!translation.hasEnded && !needsClient(translation.reply)) {
    if (refusal) throw refusal;
    if (reply.raw.destroyed) return;
    await new Promise<void>((resolve) => {
      wake = resolve;
    });
  }

  const failure = translation.reply?.error;
  if (failure) {
    // An HTTP error, as at OpenAI, since few callers look at `status`. The worker has done all the retrying.
    const status = statusOfFailure(failure);
    reply.code(status).header('x-should-retry', 'false').send(toOpenAIError(failure, status));
  } else {
    reply.send(translation.response());
  }
  return translation.reply?.status;
}

function needsClient(reply: Message | undefined): boolean {
  return (
    reply?.status === 'awaiting_approval' && !reply.tool_calls?.some(({ status }) => status === 'running')
  );
}
