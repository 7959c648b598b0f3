import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '@turnwire/core/protocol';
import type { Logger } from '@turnwire/core/runtime';
import { createLocalJWKSet, errors, type JSONWebKeySet, type JWTVerifyGetKey } from 'jose';

const FRESH_MS = 300_000;
/** Between two fetches. Anyone can name an unknown key, so such tokens wait and share one. */
const PAUSE_MS = 1000;
/** So many fetches in a row that bring nothing new are a flood. Its tokens are refused at once, for a while. */
const FLOOD = { fetches: 3, calmMs: 5000 };
const TIMEOUT_MS = 5000;

/**
 * An identity provider's public keys. jose's own remote set forgets them while the provider is down, and refuses a
 * new key while it pauses.
 */
export class KeySet {
  private held = {
    find: createLocalJWKSet({ keys: [] }),
    askedAt: Number.NEGATIVE_INFINITY,
    json: '',
    repeats: 0,
  };
  private fetching?: Promise<void>;
  private pausedUntil = 0;
  private isUnreachable = false;

  constructor(
    private readonly url: string,
    private readonly log: Logger,
  ) {}

  /** Outside a flood, a token is refused for its key only by a set that was asked for after the token came. */
  async check<Result>(verify: (find: JWTVerifyGetKey) => Promise<Result>): Promise<Result> {
    const cameAt = performance.now();
    for (;;) {
      const { held } = this;
      let missigned: unknown;
      try {
        const result = await verify(held.find);
        if (cameAt > held.askedAt + FRESH_MS) void this.refresh();
        return result;
      } catch (error) {
        // A provider may give a new key the name of the old one, or none.
        if (error instanceof errors.JWSSignatureVerificationFailed) missigned = error;
        else if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
        if (held.askedAt + (held.repeats >= FLOOD.fetches ? FLOOD.calmMs : 0) >= cameAt) throw error;
      }
      if (held === this.held) await this.refresh();
      if (held === this.held) throw missigned ?? unreachable();
    }
  }

  private refresh(): Promise<void> {
    this.fetching ??= this.load().finally(() => {
      this.fetching = undefined;
    });
    return this.fetching;
  }

  private async load(): Promise<void> {
    await sleep(Math.max(0, this.pausedUntil - performance.now()));
    const askedAt = performance.now();
    this.pausedUntil = askedAt + PAUSE_MS;
    try {
      const keys = await fetchKeySet(this.url);
      const [json, last] = [JSON.stringify(keys), this.held];
      const isRepeat = json === last.json && askedAt < last.askedAt + 2 * FLOOD.calmMs;
      this.held = { find: createLocalJWKSet(keys), askedAt, json, repeats: isRepeat ? last.repeats + 1 : 0 };
      this.isUnreachable = false;
    } catch (err) {
      if (!this.isUnreachable)
        this.log.warn({ err }, 'JWT_JWKS_URL gives no keys; those at hand stay in use');
      this.isUnreachable = true;
    }
  }
}

function unreachable(): Refusal {
  return new Refusal('unavailable', "The identity provider's keys cannot be fetched.", PAUSE_MS);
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
