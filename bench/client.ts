import { createHistogram } from 'node:perf_hooks';
import type { Link, Listener, Wire } from './wires.ts';
import { now, type Order, TOKEN_LENGTH, tokenAgeMs, tokenHead, writePrompt } from './workload.ts';

/** What all clients of a deployment have received. Times are in microseconds. */
export class Tally {
  readonly delay = createHistogram();
  readonly firstToken = createHistogram();
  turns = 0;

  reset(): void {
    this.delay.reset();
    this.firstToken.reset();
    this.turns = 0;
  }
}

let clients = 0;

/** One conversation on one connection. It checks and times every token. */
export class Client implements Listener {
  private readonly order: Order = { stream: clients++, turn: 0, tokens: 0 };
  private received = 0;
  private askedAt = 0;
  private waiter?: { resolve(): void; reject(error: Error): void };
  private link?: Link;
  failure?: Error;

  private constructor(private readonly tally: Tally) {}

  static async connect(wire: Wire, url: string, tally: Tally): Promise<Client> {
    const client = new Client(tally);
    [, client.link] = await Promise.all([client.wait(), wire(url, client)]);
    return client;
  }

  /** Resolves once the whole reply has come, and rejects on any token that is missing or out of place. */
  ask(tokens: number): Promise<void> {
    this.order.tokens = tokens;
    this.received = 0;
    this.askedAt = now();
    this.link?.prompt(writePrompt(this.order));
    return this.wait();
  }

  close(): void {
    this.link?.close();
  }

  ready(): void {
    if (this.askedAt === 0) this.waiter?.resolve();
    else this.failed('the stream began anew');
  }

  text(text: string): void {
    const time = now();
    if (this.received === 0) this.tally.firstToken.record(Math.ceil((time - this.askedAt) * 1000));
    for (let at = 0; at < text.length; at += TOKEN_LENGTH) {
      const token = text.slice(at, at + TOKEN_LENGTH);
      if (token.length === TOKEN_LENGTH && token.startsWith(tokenHead(this.order, this.received++))) {
        this.tally.delay.record(Math.floor(tokenAgeMs(token, time) * 1000) + 1);
      } else {
        this.failed(`token ${this.received} is out of place`);
      }
    }
  }

  done(): void {
    if (this.received !== this.order.tokens)
      this.failed(`${this.received} of ${this.order.tokens} tokens came`);
    this.order.turn++;
    this.tally.turns++;
    this.waiter?.resolve();
  }

  failed(reason: string): void {
    this.failure ??= new Error(`Client ${this.order.stream}, turn ${this.order.turn}: ${reason}`);
    this.waiter?.reject(this.failure);
  }

  private wait(): Promise<void> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      this.waiter = { resolve, reject };
    });
  }
}
