import type { Receipt, Send } from '@turnwire/core/protocol';
import { queueAttributes, type Runtime, validTraceparent } from '@turnwire/core/runtime';
import type { ConversationRef, Session, Store } from '@turnwire/core/store';
import type { FastifyRequest } from 'fastify';

/** A host's own span for the request is nearer than the header, from which it descends. */
export function withCaller({ store }: Runtime, { headers }: FastifyRequest, session: Session): Session {
  const traceparent = store.tracing?.active() ?? validTraceparent(headers.traceparent);
  return traceparent ? { ...session, traceparent } : session;
}

/** Sets the send's `traceparent` to this gateway's span, or to the caller's where the gateway does not trace. */
export function traceSend(
  { tracing }: Store,
  session: Session,
  ref: ConversationRef,
  send: Send,
  submit: () => Promise<Receipt>,
): Promise<Receipt> {
  const parent = validTraceparent(send.traceparent) ?? session.traceparent;
  if (send.traceparent !== parent) send.traceparent = parent;
  if (!tracing) return submit();
  const attributes = queueAttributes('send', ref.id);
  return tracing.span({ name: 'send prompts', kind: 'PRODUCER', parent, attributes }, async (span) => {
    send.traceparent = span.traceparent;
    const receipt = await submit();
    span.set({ 'messaging.message.id': receipt.id });
    return receipt;
  });
}
