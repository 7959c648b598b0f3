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
  /** The bearer is ADMIN_KEY. A whole backend shares it, so one owner's limits do not apply. */
  isOperator?: boolean;
}
