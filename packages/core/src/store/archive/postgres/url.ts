import { SetupError } from '../../../settings/setup-error.ts';

/** What a connection makes sure of: nothing, that it is encrypted, who signed the certificate, or its name too. */
const TLS_MODES = ['disable', 'require', 'verify-ca', 'verify-full'] as const;
export type TlsMode = (typeof TLS_MODES)[number];

/**
 * DATABASE_URL for the driver, with `sslmode` and `sslrootcert` meaning what they mean to psql. By itself the driver
 * verifies more than `require` asks for, and so refuses the URLs that many hosts hand out. No error quotes the URL.
 */
export function readDatabaseUrl(given: string): { connectionString: string; tls: TlsMode } {
  const [address = '', query] = given.split(/\?(.*)/s);
  // Otherwise a part of the password would be taken for a host or a database, and be named in errors.
  if (
    !URL.canParse(address.replace('@/', '@host/')) ||
    /#|\/\/.*\/.*@/.test(address) ||
    /^[^=]*@/.test(query ?? '')
  ) {
    throw new SetupError(
      'DATABASE_URL: this is no valid URL. In a password, write / as %2F, ? as %3F and # as %23.',
    );
  }
  const params = new URLSearchParams(query);
  const tls = tlsModeOf(params);
  if (params.get('sslrootcert') === 'system') params.delete('sslrootcert');
  params.set('sslmode', tls);
  params.set('uselibpqcompat', 'true');
  return { connectionString: `${address}?${params}`, tls };
}

function tlsModeOf(params: URLSearchParams): TlsMode {
  const authority = params.get('sslrootcert');
  const wantsTls = authority || params.has('sslcert') || ['true', '1'].includes(params.get('ssl') ?? '');
  const asked = params.get('sslmode') ?? (wantsTls ? 'verify-full' : process.env.PGSSLMODE || 'disable');
  // The driver cannot try one way and then the other, so these two get the way that they try first.
  const mode = { allow: 'disable', prefer: 'require', 'no-verify': 'require' }[asked] ?? asked;
  const tls = TLS_MODES.find((known) => known === mode);
  if (!tls) throw new SetupError(`DATABASE_URL: sslmode must be one of ${TLS_MODES.join(', ')}.`);
  if (tls === 'disable') return tls;
  if (authority === 'system') return 'verify-full';
  if (tls === 'verify-ca' && !authority)
    throw new SetupError('DATABASE_URL: sslmode=verify-ca needs sslrootcert=FILE.');
  return tls === 'require' && authority ? 'verify-ca' : tls;
}
