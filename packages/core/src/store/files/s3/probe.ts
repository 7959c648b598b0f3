import { randomUUID } from 'node:crypto';
import type { Settings } from '../../../settings/index.ts';
import { SetupError } from '../../../settings/setup-error.ts';
import { askS3, textOf } from './client.ts';
import type { S3Request } from './request.ts';

/** Does all that files need of the bucket, and throws what is wrong. */
export async function probeBucket(settings: Settings): Promise<void> {
  const key = `${settings.REDIS_PREFIX}/probe-${randomUUID()}`;
  const steps: Record<string, S3Request> = {
    list: { method: 'GET', key: '', query: { 'list-type': '2', prefix: key } },
    write: { method: 'PUT', key, body: Buffer.from('probe') },
    read: { method: 'GET', key },
    delete: { method: 'DELETE', key },
  };
  for (const [action, request] of Object.entries(steps)) {
    try {
      const response = await askS3(settings, request);
      if (!response) throw new Error('it answered 404');
      await textOf(response);
    } catch (error) {
      const { message } = error as Error;
      throw new SetupError(
        `S3_BUCKET: cannot ${action} objects (${message}). ${adviceOn(message, settings)}`,
      );
    }
  }
}

function adviceOn(problem: string, { AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY }: Settings): string {
  if (problem.includes('NoSuchBucket')) return 'Create the bucket.';
  if (/ 30\d |AuthorizationHeaderMalformed/.test(problem)) return "Set AWS_REGION to the bucket's region.";
  if (!/ 40[13] /.test(problem)) return 'Check that the store runs, and S3_ENDPOINT.';
  return AWS_ACCESS_KEY_ID && AWS_SECRET_ACCESS_KEY
    ? 'Check AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, and that this key may list, write, read and delete.'
    : 'Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.';
}
