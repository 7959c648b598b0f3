import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../../../settings/index.ts';
import { describe } from '../../redis/errors.ts';
import { type S3Request, sign, urlOf } from './request.ts';

const SILENCE_MS = 2500;
const LONGEST_SILENCE_MS = 25_000;
/** S3 expects its clients to repeat a request after a 500 or a 503, and it closes idle connections. */
const RETRY_DELAYS_MS = [50, 250];

class S3Error extends Error {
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
async function send(settings: Settings, request: S3Request, isPulse = false): Promise<IncomingMessage> {
  const { method, body } = request;
  const url = urlOf(settings, request);
  const headers = await sign(settings, url, request);
  const open = url.protocol === 'https:' ? httpsRequest : httpRequest;
  return new Promise((resolve, reject) => {
    const outgoing = open(url, { method, headers, timeout: SILENCE_MS }, resolve);
    let silentMs = 0;
    const onSilence = async (): Promise<void> => {
      silentMs += SILENCE_MS;
      const isOnlySlow = !isPulse && silentMs < LONGEST_SILENCE_MS && (await hasPulse(settings));
      if (outgoing.destroyed) return;
      if (isOnlySlow) outgoing.socket?.setTimeout(SILENCE_MS);
      else outgoing.destroy(new Error(`it was silent for ${silentMs} ms`));
    };
    // A request passes on only the first time-out of its socket, which it hands to the next request afterwards.
    outgoing.on('socket', (socket) => {
      socket.on('timeout', onSilence);
      outgoing.on('close', () => socket.off('timeout', onSilence));
    });
    outgoing.on('error', (error: NodeJS.ErrnoException) =>
      reject(new S3Error(describe(error), error.code === 'ECONNRESET' || error.code === 'EPIPE')),
    );
    outgoing.end(body);
  });
}

/** Tells a store that is slow, as while it sets up a volume, from one that is away. Any answer will do. */
function hasPulse(settings: Settings): Promise<boolean> {
  return send(settings, { method: 'HEAD', key: '' }, true).then(
    (response) => Boolean(response.resume()),
    () => false,
  );
}
