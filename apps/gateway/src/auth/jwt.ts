import { Refusal } from '@turnwire/core/protocol';
import type { Logger } from '@turnwire/core/runtime';
import type { Settings } from '@turnwire/core/settings';
import {
  compactVerify,
  errors,
  type JWTPayload,
  type JWTVerifyGetKey,
  type JWTVerifyOptions,
  jwtVerify,
} from 'jose';
import { MAX_USER_ID_LENGTH, UserId } from './identity.ts';
import { KeySet } from './key-set.ts';
import type { Login } from './login.ts';

const JWT = /^[\w-]+\.[\w-]+\.[\w-]*$/;
const WITH_SECRET = ['HS256', 'HS384', 'HS512'];
const WITH_PUBLIC_KEY = 'RS256 RS384 RS512 PS256 PS384 PS512 ES256 ES384 ES512 EdDSA Ed25519'.split(' ');
/** For an issuer whose clock is ahead. The store grants none at the expiry. */
const CLOCK_SKEW_SECONDS = 5;

export function jwtLogin(
  { JWT_JWKS_URL, JWT_SECRET, JWT_ISSUER, JWT_AUDIENCE }: Settings,
  log: Logger,
): Login {
  const secret = new TextEncoder().encode(JWT_SECRET);
  const keySet = JWT_JWKS_URL ? new KeySet(JWT_JWKS_URL, log) : undefined;
  const options: JWTVerifyOptions = {
    algorithms: keySet ? WITH_PUBLIC_KEY : WITH_SECRET,
    issuer: JWT_ISSUER,
    audience: JWT_AUDIENCE,
    requiredClaims: ['sub', 'exp'],
    clockTolerance: CLOCK_SKEW_SECONDS,
  };

  return async (_request, token) => {
    if (!token || !JWT.test(token)) return undefined;
    const claims =
      keySet?.check((find) => verify(token, find, options)) ?? verify(token, () => secret, options);
    const { sub, name, exp } = await claims.catch((error: Error) => {
      throw error instanceof Refusal ? error : refused(error.message);
    });
    const userId = UserId.safeParse(sub).data;
    if (!userId) throw refused(`"sub" must have 1 to ${MAX_USER_ID_LENGTH} characters`);
    return {
      userId,
      name: typeof name === 'string' && name.trim() ? name.slice(0, 200) : userId,
      expiresAt: Math.ceil(Number(exp) * 1000),
      // Without the signature, which its bearer can spell in more than one way.
      credential: token.slice(0, token.lastIndexOf('.')),
    };
  };
}

async function verify(
  token: string,
  findKey: JWTVerifyGetKey,
  options: JWTVerifyOptions,
): Promise<JWTPayload> {
  try {
    return (await jwtVerify(token, findKey, options)).payload;
  } catch (error) {
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
    // The token names no key, and the provider is between two.
    for await (const key of error) {
      if (await compactVerify(token, key).catch(() => false)) return verify(token, () => key, options);
    }
    throw new errors.JWSSignatureVerificationFailed();
  }
}

function refused(cause: string): Refusal {
  // It may quote the token, and must fit a socket's close frame as ASCII.
  return new Refusal('unauthorized', `The JWT is not valid: ${cause.replace(/[^ -~]/g, '?').slice(0, 200)}.`);
}
