import { finished, Readable } from 'node:stream';
import { FairGate, noSuchFile, type Store, type StoredFile, streamFile } from '@turnwire/core/store';
import type { FastifyReply } from 'fastify';
import { dropIdleReader, TRANSFER_MS } from '../live/intake.ts';
import { contentDisposition, truthfulName } from './download-name.ts';

/** No browser runs what is in these. Any other type is only bytes. */
const SERVED_AS: Record<string, string> = {
  'image/jpeg': 'image/jpeg',
  'image/png': 'image/png',
  'image/webp': 'image/webp',
  'image/gif': 'image/gif',
  'application/pdf': 'application/pdf',
  'text/plain': 'text/plain; charset=utf-8',
};

/** A download holds a few pieces of its file, for as long as its reader takes. */
const downloads = new FairGate({
  total: Number.POSITIVE_INFINITY,
  perOwner: 16,
  leaseMs: 10 * TRANSFER_MS,
  longestLine: 2048,
});

export async function sendFile(
  store: Store,
  owner: string,
  file: StoredFile,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const { id, filename, media_type, bytes } = file.info;
  finished(reply.raw, await downloads.enter(owner));
  // While no header is sent, a store that is away can still be named.
  const chunks = streamFile(store, owner, file);
  const first = await chunks.next();
  if (first.done) throw noSuchFile(id);
  finished(reply.raw, () => void chunks.return(undefined).catch(() => {}));

  const type = SERVED_AS[media_type] ?? 'application/octet-stream';
  dropIdleReader(reply);
  return reply
    .type(type)
    .header('content-length', bytes)
    .header('content-disposition', contentDisposition(truthfulName(filename, media_type)))
    .header('content-security-policy', "sandbox; default-src 'none'")
    .send(Readable.from(whole(first.value, chunks, bytes), { objectMode: false }));
}

/** A file that is removed halfway must break the connection, or its reader would wait for the rest. */
async function* whole(first: Buffer, rest: AsyncIterable<Buffer>, size: number): AsyncGenerator<Buffer> {
  let sent = first.length;
  yield first;
  for await (const chunk of rest) {
    sent += chunk.length;
    yield chunk;
  }
  if (sent !== size) throw new Error('The file ended early.');
}
