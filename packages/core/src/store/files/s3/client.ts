import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../../../settings/index.ts';
import { describe } from '../../redis/errors.ts';

export interface S3Request {
  method: 'GET' | 'HEAD' | 'PUT' | 'DELETE';
  /** Empty for the bucket itself. */
  key: string;
  query?: Record<string, string>;
  headers?: Record<string, string>;
  body?: Buffer;
}

/** A store that owes bytes for this long counts as gone. */
const SILENCE_MS = 4000;
/** S3 expects its clients to repeat a request after a 500 or a 503, and it closes idle connections. */
const RETRY_DELAYS_MS = [50, 250];

export class S3Error extends Error {
  constructor(
    message: string,
    readonly isPassing: boolean,
  ) {
    super(message);
  }
}

/** Resolves with a good answer, whose body the caller must read, or with nothing where the object does not exist. */
export async function askS3(settings: Settings, request: S3Request): Promise<IncomingMessage | undefined> {
  for (const delayMs of RETRY_DELAYS_MS) {
    try {
      return await askOnce(settings, request);
    } catch (error) {
      if (!(error instanceof S3Error && error.isPassing)) throw error;
      await sleep(delayMs);
    }
  }
  return askOnce(settings, request);
}

/** Only the wait for the store is timed, since the reader may be a slow client. */
export async function* bodyOf(response: IncomingMessage): AsyncGenerator<Buffer> {
  response.setTimeout(SILENCE_MS);
  for await (const chunk of response) {
    response.socket?.setTimeout(0);
    yield chunk;
    if (!response.complete) response.setTimeout(SILENCE_MS);
  }
}

export async function textOf(response: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of bodyOf(response)) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

async function askOnce(settings: Settings, request: S3Request): Promise<IncomingMessage | undefined> {
  const response = await send(settings, request);
  const status = response.statusCode ?? 0;
  if (status < 300) return response;
  const code = (await textOf(response)).match(/<Code>(\w+)</)?.[1];
  if (status === 404 && code !== 'NoSuchBucket') return undefined;
  throw new S3Error(`it answered ${status} ${code ?? response.statusMessage}`, status >= 500);
}

// Not with fetch, which copies the body, and can time only a whole request.
async function send(settings: Settings, request: S3Request): Promise<IncomingMessage> {
  const { method, body } = request;
  const url = urlOf(settings, request);
  const headers = await sign(settings, url, request);
  return new Promise((resolve, reject) => {
    const open = url.protocol === 'https:' ? httpsRequest : httpRequest;
    const outgoing = open(url, { method, headers, timeout: SILENCE_MS }, resolve);
    outgoing.on('timeout', () => outgoing.destroy(new Error(`it was silent for ${SILENCE_MS} ms`)));
    outgoing.on('error', (error: NodeJS.ErrnoException) =>
      reject(new S3Error(describe(error), error.code === 'ECONNRESET' || error.code === 'EPIPE')),
    );
    outgoing.end(body);
  });
}

function urlOf(settings: Settings, { key, query }: S3Request): URL {
  const { S3_ENDPOINT, S3_BUCKET = '' } = settings;
  const amazon = `s3.${regionOf(settings)}.amazonaws.com`;
  // Amazon's certificates do not cover a host name made from a bucket with dots.
  const bucket =
    S3_ENDPOINT || S3_BUCKET.includes('.')
      ? `${(S3_ENDPOINT ?? `https://${amazon}`).replace(/\/+$/, '')}/${S3_BUCKET}`
      : `https://${S3_BUCKET}.${amazon}`;
  const url = new URL(key ? `${bucket}/${key.split('/').map(encodeURIComponent).join('/')}` : bucket);
  url.search = new URLSearchParams(query).toString();
  return url;
}

async function sign(
  settings: Settings,
  url: URL,
  { method, headers = {} }: S3Request,
): Promise<Record<string, string>> {
  const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = settings;
  if (!accessKeyId || !secretAccessKey) return headers;
  const { AwsV4Signer } = await import('aws4fetch');
  const signed = await new AwsV4Signer({
    method,
    url: url.href,
    headers,
    accessKeyId,
    secretAccessKey,
    sessionToken: settings.AWS_SESSION_TOKEN,
    service: 's3',
    region: regionOf(settings),
  }).sign();
  return Object.fromEntries(signed.headers);
}

function regionOf({ AWS_REGION }: Settings): string {
  return AWS_REGION ?? 'us-east-1';
}
