export interface Identity {
  name: string;
  userId?: string;
  variables?: Record<string, string>;
}

export interface Session extends Identity {
  owner: string;
  startedAt: string;
  /** The session's key in Redis. It holds the token's hash, never the token. */
  key: string;
  /** The bearer is ADMIN_KEY. With a `userId`, it acts as that user. */
  isOperator?: boolean;
  /** The only agents that its token may pick. */
  agents?: string[];
  /** When its login ends, in ms since 1970. No use renews that. */
  expiresAt?: number;
  /** For a JWT: the key that says, until it expires, that it was revoked. */
  revocationKey?: string;
  /** The trace of the request that showed it. It is never stored. */
  traceparent?: string;
}

/** A user for whom a login vouches: a JWT, or the server that the gateway is mounted in. */
export interface SignedIn extends Identity, Pick<Session, 'agents' | 'expiresAt'> {
  userId: string;
  /** What tells this token from the user's others. Logins without one share a session. */
  credential?: string;
}

export function hasExpired({ expiresAt }: Session): boolean {
  return expiresAt !== undefined && Date.now() >= expiresAt;
}

/** An owner's own limits. One that is absent follows its setting, and 0 is none. */
export interface OwnerLimits {
  promptsPerMinute?: number;
  tokensPerDay?: number;
}

/** A whole backend shares the operator's own account, so one owner's limits do not apply to it. */
export function hasLimits({ isOperator, userId }: Session): boolean {
  return !isOperator || userId !== undefined;
}
