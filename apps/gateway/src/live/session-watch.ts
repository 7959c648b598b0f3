import { randomUUID } from 'node:crypto';
import { Refusal } from '@turnwire/core/protocol';
import { hasExpired, loginExpired, renewSession, type Session, sessionMs } from '@turnwire/core/store';
import type { Live } from './live.ts';

const CHECK_MS = 60_000;
const RETRY_MS = 2000;
const RENEW_MS = 10_000;

/** Ties a socket to its token: traffic renews the token, and the token's end closes the socket. */
export class SessionWatch {
  private readonly socketId = randomUUID().slice(-12);
  private readonly ttlMs: number;
  private renewedAt = Date.now();
  private timer?: NodeJS.Timeout;
  private stopped = false;

  constructor(
    private readonly live: Pick<Live, 'store' | 'socketCounter'>,
    private readonly session: Session,
    private readonly end: (reason: Refusal) => void,
    /** One request is answered to its end, even if the login expires meanwhile. */
    private readonly outlastsExpiry = false,
  ) {
    this.ttlMs = sessionMs(live.store);
  }

  start(): Promise<void> {
    return this.hold(true);
  }

  used(): void {
    const now = Date.now();
    if (now - this.renewedAt < Math.min(this.ttlMs / 100, RENEW_MS)) return;
    this.renewedAt = now;
    renewSession(this.live.store, this.session).catch((error: unknown) => this.failed(error));
  }

  check(): void {
    this.hold(false).catch((error: unknown) => this.failed(error));
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
    this.live.socketCounter.drop(this.session, this.socketId);
  }

  private async hold(isNew: boolean): Promise<void> {
    if (!isNew && hasExpired(this.session)) throw loginExpired();
    const periodMs = Math.min(CHECK_MS, this.ttlMs / 2);
    const hold = { socketId: this.socketId, holdMs: periodMs * 1.5, isNew };
    const msLeft = await this.live.socketCounter.hold(this.session, hold);
    this.checkIn(Math.min(periodMs, msLeft + 1));
  }

  private failed(error: unknown): void {
    if (hasExpired(this.session)) {
      if (!this.outlastsExpiry) this.end(loginExpired());
    } else if (error instanceof Refusal && error.code === 'unauthorized') this.end(error);
    else this.checkIn(RETRY_MS);
  }

  private checkIn(ms: number): void {
    clearTimeout(this.timer);
    const msLeft = (this.session.expiresAt ?? Number.POSITIVE_INFINITY) - Date.now();
    if (!this.stopped) this.timer = setTimeout(() => this.check(), Math.max(0, Math.min(ms, msLeft + 1)));
  }
}
