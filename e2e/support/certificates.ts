import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

export type Certificates = Awaited<ReturnType<typeof createCertificates>>;

/** A fresh authority, and what it signs: a certificate for a server at 127.0.0.1, and one for a client. */
export async function createCertificates() {
  const dir = await mkdtemp(join(tmpdir(), 'turnwire-tls-'));

  async function issue(name: string, ...args: string[]): Promise<{ cert: string; key: string }> {
    const files = { cert: join(dir, `${name}.pem`), key: join(dir, `${name}.key`) };
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=${name}`;
    await promisify(execFile)('openssl', [
      ...request.split(' '),
      '-out',
      files.cert,
      '-keyout',
      files.key,
      ...args,
    ]);
    return files;
  }

  const authority = await issue('authority');
  const signed = ['-CA', authority.cert, '-CAkey', authority.key];
  const server = await issue('server', ...signed, '-addext', 'subjectAltName=IP:127.0.0.1');
  const client = await issue('client', ...signed);

  /** Lines of redis.conf. Redis asks for a client certificate by default. */
  const configFor = (files: typeof server) => (port: number) => [
    `tls-port ${port}`,
    `tls-ca-cert-file "${authority.cert}"`,
    `tls-cert-file "${files.cert}"`,
    `tls-key-file "${files.key}"`,
    'tls-replication yes',
    'tls-cluster yes',
  ];

  return {
    authority,
    server,
    config: configFor(server),
    /** In place of `config`, for a server whose certificate holds nothing but this name. */
    configNamed: async (name: string) =>
      configFor(await issue(name, ...signed, '-addext', `subjectAltName=DNS:${name}`)),
    env: { REDIS_CA_FILE: authority.cert, REDIS_CERT_FILE: client.cert, REDIS_KEY_FILE: client.key },
    close: () => rm(dir, { recursive: true, force: true }),
  };
}
