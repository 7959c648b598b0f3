// Bytes in S3: PREFIX/OWNER/ID, and PREFIX/OWNER/ID.txt for extracted text. The first carries the file's record.
import type { IncomingMessage } from 'node:http';
import { Refusal } from '../../../protocol/index.ts';
import type { Store } from '../../redis/store.ts';
import { FILE_ID, type Part, type StoredFile } from '../stored-file.ts';
import { askS3, bodyOf, textOf } from './client.ts';
import type { S3Request } from './request.ts';

type Bucket = Pick<Store, 'settings' | 'log'>;

const RECORD_HEADER = 'x-amz-meta-turnwire';

export async function writeObject(
  bucket: Bucket,
  owner: string,
  file: StoredFile,
  part: Part,
  body: Buffer,
): Promise<void> {
  const record = Buffer.from(JSON.stringify(file)).toString('base64url');
  // Should the bucket be public by mistake, no browser shows an object as a page.
  const headers = {
    'content-type': 'application/octet-stream',
    ...(part === 'content' && { [RECORD_HEADER]: record }),
  };
  const key = keyOf(bucket, owner, file.info.id, part);
  const response = await ask(bucket, { method: 'PUT', key, headers, body });
  if (!response) fail(bucket, new Error('it answered 404 to a PUT'));
  response.resume();
}

/** Yields nothing where the object does not exist. */
export async function* readObject(
  bucket: Bucket,
  owner: string,
  id: string,
  part: Part,
): AsyncGenerator<Buffer> {
  const response = await ask(bucket, { method: 'GET', key: keyOf(bucket, owner, id, part) });
  try {
    if (response) yield* bodyOf(response);
  } catch (error) {
    fail(bucket, error as Error);
  }
}

export async function describeObject(
  bucket: Bucket,
  owner: string,
  id: string,
): Promise<StoredFile | undefined> {
  const response = await ask(bucket, { method: 'HEAD', key: keyOf(bucket, owner, id, 'content') });
  const record = response?.resume().headers[RECORD_HEADER];
  return typeof record === 'string' ? JSON.parse(Buffer.from(record, 'base64url').toString()) : undefined;
}

export async function removeObjects(bucket: Bucket, owner: string, id: string): Promise<void> {
  for (const part of ['text', 'content'] as const) {
    (await ask(bucket, { method: 'DELETE', key: keyOf(bucket, owner, id, part) }))?.resume();
  }
}

/** The ids of an owner's files, a page at a time. */
export async function* listObjects(bucket: Bucket, owner: string): AsyncGenerator<string[]> {
  const query: Record<string, string> = { 'list-type': '2', prefix: keyOf(bucket, owner, '', 'content') };
  for (;;) {
    const response = await ask(bucket, { method: 'GET', key: '', query });
    const xml = response ? await textOf(response).catch((error: Error) => fail(bucket, error)) : '';
    const keys = [...xml.matchAll(/<Key>([^<]+)</g)].map(([, key = '']) => key);
    const ids = keys.map((key) => key.replace(/^.*\/|\.txt$/g, ''));
    yield [...new Set(ids)].filter((id) => FILE_ID.test(id));
    const last = keys.at(-1);
    if (!last || !xml.includes('<IsTruncated>true<')) return;
    query['start-after'] = last;
  }
}

function keyOf({ settings }: Bucket, owner: string, id: string, part: Part): string {
  return `${settings.REDIS_PREFIX}/${owner}/${id}${part === 'text' ? '.txt' : ''}`;
}

async function ask(bucket: Bucket, request: S3Request): Promise<IncomingMessage | undefined> {
  if (!bucket.settings.S3_BUCKET)
    fail(bucket, new Error('a file is in S3, and this process has no S3_BUCKET'));
  return askS3(bucket.settings, request).catch((error: Error) => fail(bucket, error));
}

/** The cause is the operator's business. */
function fail({ log }: Bucket, { message: cause }: Error): never {
  log.warn({ cause }, 'cannot use the bucket; check S3_BUCKET, S3_ENDPOINT and the AWS_ settings');
  throw new Refusal('unavailable', 'The file store is not reachable at the moment. Try again.', 1000, {
    cause,
  });
}
