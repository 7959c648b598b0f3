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
}

/** A whole backend shares the operator's own account, so one owner's limits do not apply to it. */
export function hasLimits({ isOperator, userId }: Session): boolean {
  return !isOperator || userId !== undefined;
}
