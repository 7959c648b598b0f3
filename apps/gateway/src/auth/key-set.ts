import { Refusal } from '@turnwire/core/protocol';
import type { Logger } from '@turnwire/core/runtime';
import { createLocalJWKSet, errors, type JSONWebKeySet, type JWTVerifyGetKey } from 'jose';

const FRESH_MS = 300_000;
/** Anyone can name an unknown key, so that must not lead to a fetch each time. */
const PAUSE_MS = 5000;
const PAUSE_AFTER_FAILURE_MS = 1000;
const TIMEOUT_MS = 5000;

/**
 * An identity provider's public keys. jose's own remote set forgets them while the provider is down, and then
 * asks again for every request.
 */
export class KeySet {
  private keys?: JWTVerifyGetKey;
  private fetching?: Promise<void>;
  private staleAt = 0;
  private pausedUntil = 0;
  private isUnreachable = false;

  constructor(
    private readonly url: string,
    private readonly log: Logger,
  ) {}

  readonly find: JWTVerifyGetKey = async (header, token) => {
    try {
      if (this.keys && performance.now() > this.staleAt) void this.refresh();
      if (this.keys) return await this.keys(header, token);
    } catch (error) {
      if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
    }
    await this.refresh();
    if (this.keys && !this.isUnreachable) return this.keys(header, token);
    throw new Refusal(
      'unavailable',
      "The identity provider's keys cannot be fetched.",
      PAUSE_AFTER_FAILURE_MS,
    );
  };

  private refresh(): Promise<void> | undefined {
    if (performance.now() < this.pausedUntil) return undefined;
    this.fetching ??= this.load().finally(() => {
      this.fetching = undefined;
    });
    return this.fetching;
  }

  private async load(): Promise<void> {
    try {
      const keys = createLocalJWKSet(await fetchKeySet(this.url));
      if (this.keys) this.pausedUntil = performance.now() + PAUSE_MS;
      this.keys = keys;
      this.staleAt = performance.now() + FRESH_MS;
      this.isUnreachable = false;
    } catch (err) {
      if (!this.isUnreachable)
        this.log.warn({ err }, 'JWT_JWKS_URL gives no keys; those at hand stay in use');
      this.isUnreachable = true;
      this.pausedUntil = performance.now() + PAUSE_AFTER_FAILURE_MS;
    }
  }
}

export async function fetchKeySet(url: string): Promise<JSONWebKeySet> {
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) }).catch((error) => {
    throw new Error(
      `JWT_JWKS_URL cannot be reached (${error.cause?.code ?? error.cause?.message ?? error.name}).`,
    );
  });
  const body = (await response.json().catch(() => undefined)) as Partial<JSONWebKeySet> | undefined;
  if (response.ok && Array.isArray(body?.keys)) return { keys: body.keys };
  throw new Error(
    `JWT_JWKS_URL answers ${response.status}, and no key set. It must be the provider's "jwks_uri".`,
  );
}
