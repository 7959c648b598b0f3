import type { Settings } from '../../../settings/index.ts';

export interface S3Request {
  method: 'GET' | 'HEAD' | 'PUT' | 'DELETE';
  /** Empty for the bucket itself. */
  key: string;
  query?: Record<string, string>;
  headers?: Record<string, string>;
  body?: Buffer;
}

export function urlOf(settings: Settings, { key, query }: S3Request): URL {
  const { S3_ENDPOINT, S3_BUCKET = '' } = settings;
  const amazon = `s3.${settings.AWS_REGION}.amazonaws.com`;
  // Amazon's certificates do not cover a host name made from a bucket with dots.
  const bucket =
    S3_ENDPOINT || S3_BUCKET.includes('.')
      ? `${(S3_ENDPOINT ?? `https://${amazon}`).replace(/\/+$/, '')}/${S3_BUCKET}`
      : `https://${S3_BUCKET}.${amazon}`;
  const url = new URL(key ? `${bucket}/${key.split('/').map(encodeURIComponent).join('/')}` : bucket);
  url.search = new URLSearchParams(query).toString();
  return url;
}

export async function sign(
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
    region: settings.AWS_REGION,
  }).sign();
  return Object.fromEntries(signed.headers);
}
