import type { Settings } from './schema.ts';
import { SetupError } from './setup-error.ts';

const SAFE_SECRET_LENGTH = 32;
const SAFE_URL = /^(https:|http:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/])/i;

export function checkLogin({ JWT_JWKS_URL, JWT_SECRET, JWT_ISSUER, JWT_AUDIENCE }: Settings): void {
  if (JWT_JWKS_URL && JWT_SECRET) {
    throw new SetupError('JWT_JWKS_URL and JWT_SECRET are both set. Keep one of them.');
  }
  // Whoever set these believes that the gateway has a login.
  if (!JWT_JWKS_URL && !JWT_SECRET && (JWT_ISSUER || JWT_AUDIENCE)) {
    throw new SetupError(
      `${JWT_ISSUER ? 'JWT_ISSUER' : 'JWT_AUDIENCE'} needs JWT_JWKS_URL or JWT_SECRET. ` +
        'Example: JWT_JWKS_URL=https://login.example.com/.well-known/jwks.json',
    );
  }
}

/** A sentence for each way in which JWT login, as it is set up, may let a stranger in. */
export function describeLoginRisks({
  JWT_JWKS_URL,
  JWT_SECRET,
  JWT_ISSUER,
  JWT_AUDIENCE,
}: Settings): string[] {
  const risks = [
    JWT_SECRET &&
      JWT_SECRET.length < SAFE_SECRET_LENGTH &&
      `JWT_SECRET has under ${SAFE_SECRET_LENGTH} characters, so it may be guessed from any one token.`,
    JWT_JWKS_URL &&
      !SAFE_URL.test(JWT_JWKS_URL) &&
      'JWT_JWKS_URL is not https, so whoever can change its answer can sign in as anyone.',
    JWT_JWKS_URL &&
      !JWT_ISSUER &&
      "JWT_ISSUER is not set, so any tenant that shares the provider's keys gets in.",
    JWT_JWKS_URL &&
      !JWT_AUDIENCE &&
      'JWT_AUDIENCE is not set, so a token that is meant for another app works too.',
  ];
  return risks.filter((risk) => typeof risk === 'string');
}
