import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import type { ZodType } from 'zod';

interface Page {
  messages: unknown[];
}

const SLICE_BYTES = 512 * 1024;

/** A page of history may have megabytes, and to serialize it in one go would hold up every stream. */
export function serializePagesInSlices(app: FastifyInstance): void {
  app.addHook('preSerialization', async (request, reply, payload: Partial<Page> | null) => {
    const schemas = request.routeOptions.schema?.response as Record<number, ZodType<Page>> | undefined;
    const schema = payload?.messages && schemas?.[reply.statusCode];
    if (!schema) return payload;
    const json = await toJson(schema.parse(payload));
    // Fastify sends a Buffer as it is, though its types know only of strings here.
    reply.serializer(() => json as unknown as string);
    return payload;
  });
}

async function toJson({ messages, ...rest }: Page): Promise<Buffer> {
  const pieces = [Buffer.from(JSON.stringify({ ...rest, messages: [] }).slice(0, -']}'.length))];
  let sliceBytes = 0;
  for (const [index, message] of messages.entries()) {
    const piece = Buffer.from((index > 0 ? ',' : '') + JSON.stringify(message));
    pieces.push(piece);
    sliceBytes += piece.length;
    if (sliceBytes < SLICE_BYTES) continue;
    sliceBytes = 0;
    await nextTurn();
  }
  return Buffer.concat([...pieces, Buffer.from(']}')]);
}
