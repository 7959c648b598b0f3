import type { MultipartFile } from '@fastify/multipart';
import { Refusal } from '@turnwire/core/protocol';
import { FairGate, type Store, type StoredFile } from '@turnwire/core/store';
import type { FastifyRequest } from 'fastify';
import { cutOff } from '../refusals.ts';
import { acceptFile, checkSize } from './accept.ts';
import { unescapeFormName } from './filename.ts';
import { Spool } from './spool.ts';

/** What a form may hold beside its file. */
const FORM_BYTES = 64 * 1024;
const LIMITS = { parts: 16, fieldSize: 1024, fileSize: Number.POSITIVE_INFINITY };
const EXAMPLE = 'Example: curl -F file=@photo.jpg';

/** Each upload holds an open file. Those beyond wait unread. */
const uploads = new FairGate({
  total: Number.POSITIVE_INFINITY,
  perOwner: 32,
  leaseMs: 600_000,
  longestLine: 256,
});

/** Refuses what the headers alone show to be hopeless, before any of the body is read. */
export async function checkUpload(store: Store, { headers }: FastifyRequest): Promise<void> {
  await store.layout.require('A file');
  if (!/^multipart\/form-data\s*(;|$)/i.test(headers['content-type'] ?? '')) {
    throw invalid(`The body must be multipart/form-data, with the file in the field "file". ${EXAMPLE}`);
  }
  checkSize(store, Number(headers['content-length'] ?? 0) - FORM_BYTES);
}

export function receiveUpload(store: Store, owner: string, request: FastifyRequest): Promise<StoredFile> {
  return uploads.pass(owner, async () => {
    const spool = await Spool.open(owner, store.log);
    try {
      const filename = await readForm(store, request, spool);
      const read = (): Promise<Buffer> => {
        // Nobody would learn the id of a file whose sender has left.
        if (request.socket.destroyed) throw cutOff();
        return spool.read();
      };
      return await acceptFile(store, owner, { filename, size: spool.size, read });
    } finally {
      await spool.close();
    }
  });
}

/** Resolves with the file's name, once the whole form has come. */
async function readForm(store: Store, request: FastifyRequest, spool: Spool): Promise<string> {
  if (request.raw.destroyed) throw cutOff();
  let filename: string | undefined;
  try {
    for await (const part of request.parts({ limits: LIMITS })) {
      if (part.type === 'field') continue;
      if (filename !== undefined) throw invalid('file: one request takes one file.');
      filename = unescapeFormName(part.filename);
      await readFile(store, part, spool);
    }
  } catch (error) {
    // Many clients read no answer until they have sent all, so the rest is read and dropped.
    request.raw.unpipe().resume();
    if (error instanceof Refusal) throw error;
    throw invalid(`The form is cut off or malformed: ${(error as Error).message}.`);
  }
  if (filename === undefined) throw invalid(`file: is required, as a file and not as text. ${EXAMPLE}`);
  return filename;
}

async function readFile(store: Store, { fieldname, file }: MultipartFile, spool: Spool): Promise<void> {
  if (fieldname !== 'file')
    throw invalid(`file: is required, and the form's file is in another field. ${EXAMPLE}`);
  for await (const chunk of file) {
    checkSize(store, spool.size + chunk.length);
    await spool.append(chunk);
  }
}

function invalid(message: string): Refusal {
  return new Refusal('invalid_request', message);
}
