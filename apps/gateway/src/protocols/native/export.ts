import { Readable } from 'node:stream';
import { ExportedConversation } from '@turnwire/core/protocol';
import { exportHistory } from '@turnwire/core/store';
import { sessionOf } from '../../auth/access.ts';
import { dropIdleReader, READ_BYTES } from '../../live/intake.ts';
import { refusalFrom } from '../../refusals.ts';
import type { Routes } from '../gateway.ts';
import { errors } from '../response-schemas.ts';

const JSON_LINES = 'application/x-ndjson';

export const exportRoute: Routes = async (app, { gateway }) => {
  const { store, intake } = gateway;

  app.get(
    '/v1/export',
    {
      // Fastify would read a whole export to answer a HEAD.
      exposeHeadRoute: false,
      schema: {
        tags: ['Conversations'],
        summary: 'Export every conversation with every branch, one a line',
        description: 'An export that fails is cut off in the middle of a line.',
        response: { 200: { content: { [JSON_LINES]: { schema: ExportedConversation } } }, ...errors },
      },
    },
    async (request, reply) => {
      const { owner } = await sessionOf(gateway, request);
      await intake.beforeBody(request, owner, READ_BYTES.page);
      const pieces = exportHistory(store, owner);
      // Each read takes its own turn, so a slow reader holds no room that others need.
      const readNext = () => intake.frame(owner, READ_BYTES.response, () => pieces.next());
      // Until the first piece is there, a failure is an ordinary HTTP error.
      let piece = await readNext();

      async function* body(): AsyncGenerator<Buffer> {
        for (; !piece.done; piece = await readNext()) yield Buffer.from(piece.value);
      }
      const stream = Readable.from(body(), { objectMode: false }).on('error', (error) =>
        refusalFrom(gateway, error),
      );
      dropIdleReader(reply);
      return reply
        .type(`${JSON_LINES}; charset=utf-8`)
        .header('content-disposition', 'attachment; filename="conversations.jsonl"')
        .send(stream as never);
    },
  );
};
