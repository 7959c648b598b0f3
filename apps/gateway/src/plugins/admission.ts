import { operatorOwner } from '@turnwire/core/store';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { sessionOf } from '../auth/access.ts';
import { isBareAdmin } from '../auth/admin-key.ts';
import { clientAddress } from '../auth/client-address.ts';
import type { Auth } from '../auth/login.ts';
import { dropIdleReader, type Intake, READ_BYTES } from '../live/intake.ts';
import { forWriting, SMALL_BYTES } from '../off-heap.ts';
import { cutOff } from '../refusals.ts';
import { noSuchRoute } from './errors.ts';

/** On every route: no body is read before its sender is known, and large bodies and pages take turns. */
export function admitRequests(
  app: FastifyInstance,
  gateway: Auth & { intake: Intake },
  prefix: string,
): void {
  const { intake } = gateway;

  app.addHook('onRequest', async (request) => {
    const bytes = announcedBytes(request);
    if (bytes === 0) return;
    if (request.is404) noSuchRoute(request);
    const sender = await senderOf(gateway, request, prefix);
    // What is over the limit is refused unread, and so need not wait.
    if (bytes <= request.routeOptions.bodyLimit) await intake.beforeBody(request, sender, bytes);
    // Fastify would wait for ever for the body of a client that has left.
    if (request.raw.destroyed) throw cutOff();
  });

  app.addHook('preHandler', async (request) => {
    const isPaged = typeof (request.query as { limit?: unknown }).limit === 'number';
    if (isPaged)
      await intake.beforeReading(request, await senderOf(gateway, request, prefix), READ_BYTES.page);
  });

  app.addHook('onSend', (_request, reply, payload, done) => {
    intake.answered(reply);
    const written = typeof payload === 'string' ? forWriting(payload) : payload;
    if (Buffer.isBuffer(written) && written.length > SMALL_BYTES) dropIdleReader(reply);
    done(null, written);
  });
}

function announcedBytes({ headers, routeOptions }: FastifyRequest): number {
  return headers['transfer-encoding'] ? routeOptions.bodyLimit : Number(headers['content-length'] ?? 0);
}

/** Whose turn a request takes. Only outside /v1 may it come without a token. */
async function senderOf(auth: Auth, request: FastifyRequest, prefix: string): Promise<string> {
  if (isBareAdmin(auth, request)) return operatorOwner();
  if (!request.routeOptions.url?.includes('/v1/', prefix.length))
    return `address ${clientAddress(request.ip)}`;
  return (await sessionOf(auth, request)).owner;
}
