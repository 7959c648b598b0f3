const NO_SERVER = 'Check the host and the port in DATABASE_URL, and that PostgreSQL runs and listens there.';

/** By the error's code and message. The first that matches counts. */
const ADVICE: [RegExp, string][] = [
  [
    /^(ENOENT|EACCES|EISDIR) .*(open|read)/,
    'sslrootcert, sslcert and sslkey in DATABASE_URL must name files that this user may read.',
  ],
  [/ALTNAME/, 'The certificate is for another name. Use that name in DATABASE_URL, or sslmode=verify-ca.'],
  [/CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/, "Renew the server's certificate, or set this machine's clock."],
  [
    /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)|CERT_SIGNATURE/,
    "Name the authority that signed the server's certificate: add sslrootcert=FILE to DATABASE_URL.",
  ],
  [/does not support SSL/, 'Turn on `ssl` in PostgreSQL, or put sslmode=disable into DATABASE_URL.'],
  [/client certificate/, 'Add sslcert=FILE and sslkey=FILE to DATABASE_URL.'],
  [
    /no encryption|SSL off|SSL required/,
    'The server may take only TLS: add sslmode=verify-full to DATABASE_URL. If not, its pg_hba.conf must let this user in.',
  ],
  [/pg_hba/, "The server's pg_hba.conf must let this user in from this address."],
  [
    /^3D000|no such database/,
    'Create that database with `CREATE DATABASE`, or correct its name in DATABASE_URL.',
  ],
  [/^28|password|authentication|no such user/, 'Check the user and the password in DATABASE_URL.'],
  [/^42501/, 'Let this user in: GRANT CONNECT ON DATABASE … TO …'],
  [
    /^53300|no more connections/,
    'Raise max_connections, or put PgBouncer in front. Each process opens up to 11.',
  ],
  [/^57P/, 'PostgreSQL is starting or stopping. Try again.'],
];

export function adviceOnConnecting({ code = '', message }: Error & { code?: string }): string {
  return ADVICE.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1] ?? NO_SERVER;
}
