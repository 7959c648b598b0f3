import multipart from '@fastify/multipart';
import { FileInfo } from '@turnwire/core/protocol';
import {
  deleteFile,
  findFiles,
  hasLimits,
  noSuchFile,
  operatorOwner,
  type StoredFile,
} from '@turnwire/core/store';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { callerOf } from '../../auth/access.ts';
import { sendFile } from '../../files/download.ts';
import { checkUpload, receiveUpload } from '../../files/upload.ts';
import type { Gateway, Routes } from '../gateway.ts';
import { errors, noContent } from '../response-schemas.ts';

const tags = ['Files'];
const params = z.object({ id: z.string() });

/** The further fields are those that OpenAI's clients require. */
const FileObject = FileInfo.extend({
  object: z.literal('file'),
  created_at: z.int().describe('In seconds since 1970.'),
  purpose: z.literal('user_data'),
  status: z.literal('processed'),
});
const one = { 200: FileObject, ...errors };

const Bytes = z.any().meta({ type: 'string', format: 'binary' });
const content = { 200: { content: { 'application/octet-stream': { schema: Bytes } } }, ...errors };

/** The form is read as it arrives, so this only describes it. */
const Form = z.any().meta({
  type: 'object',
  required: ['file'],
  properties: { file: { type: 'string', format: 'binary' } },
});

export const fileRoutes: Routes = async (app, { gateway }) => {
  const { store } = gateway;
  await app.register(multipart);

  app.post(
    '/v1/files',
    {
      schema: {
        tags,
        summary: 'Upload a file',
        consumes: ['multipart/form-data'],
        body: Form,
        response: one,
      },
      onRequest: async (request) => {
        await callerOf(gateway, request);
        // Uploads take turns of their own, or a slow one would hold up its owner's other requests.
        gateway.intake.release(request);
        await checkUpload(store, request);
      },
    },
    async (request) =>
      describe(await receiveUpload(store, (await callerOf(gateway, request)).owner, request)),
  );

  app.get(
    '/v1/files/:id',
    { schema: { tags, summary: 'Describe a file', params, response: one } },
    async (request) => describe((await locateFile(gateway, request)).file),
  );

  app.get(
    '/v1/files/:id/content',
    { schema: { tags, summary: 'Download a file', params, response: content }, exposeHeadRoute: false },
    async (request, reply) => {
      const { owner, file } = await locateFile(gateway, request);
      return sendFile(store, owner, file, reply);
    },
  );

  app.delete(
    '/v1/files/:id',
    { schema: { tags, summary: 'Delete a file', params, response: noContent } },
    async (request, reply) => {
      const { owner, file } = await locateFile(gateway, request);
      await deleteFile(store, owner, file.info.id);
      return reply.code(204).send(null);
    },
  );
};

/** ADMIN_KEY has an account in each partition, and a response in any of them may have made the file. */
async function locateFile(
  gateway: Gateway,
  request: FastifyRequest<{ Params: { id: string } }>,
): Promise<{ owner: string; file: StoredFile }> {
  const { store } = gateway;
  const caller = await callerOf(gateway, request);
  for (const owner of hasLimits(caller) ? [caller.owner] : store.partitions.map(operatorOwner)) {
    const [file] = await findFiles(store, owner, [request.params.id]);
    if (file) return { owner, file };
  }
  throw noSuchFile(request.params.id);
}

function describe({ info, createdMs }: StoredFile): z.infer<typeof FileObject> {
  const created_at = Math.floor(createdMs / 1000);
  return { ...info, object: 'file', created_at, purpose: 'user_data', status: 'processed' };
}
