import type { Message, Refusal } from '@turnwire/core/protocol';
import type { FastifyReply } from 'fastify';
import { Connection } from '../../../live/connection.ts';
import type { Wire } from '../../../live/wire.ts';
import { restarting } from '../../../refusals.ts';
import type { Gateway } from '../../gateway.ts';
import { lostLog } from '../errors.ts';
import type { Prepared } from './prepare.ts';
import type { TurnReader } from './turn-reader.ts';

/** Resolves to the reply once it has ended or waits for approval, and to nothing where the client has left. */
export async function awaitReply(
  gateway: Gateway,
  reply: FastifyReply,
  { session, stored, start }: Prepared,
  reader: TurnReader,
): Promise<Message | undefined> {
  if (gateway.connections.draining) throw restarting();
  if (reply.raw.destroyed) return void gateway.intake.release(reply.request);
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
    reader.take(JSON.parse(json));
    if (reader.isLost) refusal ??= lostLog();
    wake();
  });
  reply.raw.on('close', () => {
    connection.dispose();
    wake();
  });

  await connection.open({ session, ref: stored.turn.ref }, stored.turn.origin);
  if (!reply.raw.destroyed) await start?.();
  gateway.intake.release(reply.request);
  while (!reader.hasEnded && !needsApproval(reader.reply)) {
    if (refusal) throw refusal;
    if (reply.raw.destroyed) return;
    await new Promise<void>((resolve) => {
      wake = resolve;
    });
  }
  return reader.reply;
}

function needsApproval(reply: Message | undefined): boolean {
  return (
    reply?.status === 'awaiting_approval' && !reply.tool_calls?.some(({ status }) => status === 'running')
  );
}
