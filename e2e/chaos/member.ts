import { setTimeout as sleep } from 'node:timers/promises';
import { type FlakyNetwork, startFlakyNetwork } from '../support/flaky-network.ts';
import type { Stack, StackProcess } from '../support/stack.ts';

const START_TRIES = 50;
const LOG_CHARS = 1500;

/** A place for one gateway or worker, which is filled again when its process ends, as a supervisor would. */
export class Member {
  process!: StackProcess;
  /** Its API key, by which the model tells worker processes apart. */
  key = '';
  /** Exits that no fault asked for, and drains that failed. */
  readonly crashes: string[] = [];
  private isEnding = false;

  private constructor(
    private readonly role: 'gateway' | 'worker',
    private readonly stack: Stack,
    readonly toRedis: FlakyNetwork,
    /** A gateway's lasting address. */
    readonly fromUsers: FlakyNetwork,
  ) {}

  static async start(role: Member['role'], stack: Stack): Promise<Member> {
    const { url } = stack.redis;
    const member = new Member(
      role,
      stack,
      await startFlakyNetwork(url),
      await startFlakyNetwork('http://unset'),
    );
    member.fromUsers.goOffline();
    await member.launch();
    return member;
  }

  async replace(signal: 'SIGKILL' | 'SIGTERM', downMs = 0): Promise<void> {
    this.isEnding = true;
    this.process.kill(signal);
    const exit = await this.process.exited;
    if (signal === 'SIGTERM' && exit !== 0) this.noteCrash(`drain ended with ${exit}`);
    this.fromUsers.goOffline();
    await sleep(downMs);
    await this.launch();
  }

  async close(): Promise<void> {
    this.isEnding = true;
    await Promise.all([this.toRedis.close(), this.fromUsers.close()]);
  }

  private noteCrash(what: string): void {
    this.crashes.push(
      `A ${this.role}'s ${what}. The end of its log:\n${this.process.logs.slice(-LOG_CHARS)}`,
    );
  }

  /** A process refuses to start while Redis is away, so this tries again once it is back. */
  private async launch(triesLeft = START_TRIES): Promise<void> {
    this.key = `sk-${crypto.randomUUID()}`;
    const env = { REDIS_URL: this.toRedis.url, OPENAI_API_KEY: this.key };
    try {
      this.process = await (this.role === 'gateway' ? this.stack.addGateway(env) : this.stack.addWorker(env));
    } catch (error) {
      if (triesLeft === 0) throw error;
      do await sleep(200);
      while (!(await this.stack.redis.call('PING').catch(() => false)));
      return this.launch(triesLeft - 1);
    }
    this.isEnding = false;
    if (this.role === 'gateway') this.fromUsers.goOnline(this.process.url);
    void this.process.exited.then((exit) => {
      if (!this.isEnding) this.noteCrash(`process ended by itself with ${exit}`);
    });
  }
}
