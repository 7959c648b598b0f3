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
