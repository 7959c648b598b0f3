import { setTimeout as sleep } from 'node:timers/promises';
import { Client, Tally } from './client.ts';
import type { Deployment } from './deployment.ts';
import { openFileLimit } from './proc.ts';
import { WIRES, type Wire } from './wires.ts';

/** A usual reply: four seconds long. */
export const REPLY_TOKENS = 200;
const AT_ONCE = 32;
const SPARE_FILES = 200;
const FINISH_MS = 60_000;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Calls `task` so many times, a few side by side. */
export async function repeat(times: number, task: () => Promise<unknown>): Promise<void> {
  let left = times;
  await Promise.all(
    Array.from({ length: AT_ONCE }, async () => {
      while (left-- > 0) await task();
    }),
  );
}

export async function until(condition: () => Promise<boolean>): Promise<void> {
  const deadline = AbortSignal.timeout(60_000);
  while (!(await condition())) await sleep(100, undefined, { signal: deadline });
}

/** The load generator: all clients of one deployment. */
export class Load {
  readonly tally = new Tally();
  private readonly clients = new Set<Client>();
  private loops: Promise<unknown>[] = [];
  private finishing = false;
  private failure?: unknown;

  constructor(private readonly deployment: Deployment) {}

  async connect(count: number, url = this.deployment.url, wire?: Wire): Promise<Client[]> {
    const files = this.clients.size + count + SPARE_FILES;
    if (files > openFileLimit()) throw new Error(`This needs ${files} open files. Raise \`ulimit -Hn\`.`);
    const added: Client[] = [];
    await repeat(count, async () => added.push(await this.connectOne(url, wire)));
    return added;
  }

  async connectOne(url = this.deployment.url, wire = WIRES[this.deployment.system]): Promise<Client> {
    const client = await Client.connect(wire, url, this.tally);
    this.clients.add(client);
    return client;
  }

  disconnect(client: Client): void {
    this.clients.delete(client);
    client.close();
  }

  /** Has each client ask again as soon as it is answered. Starts are spread over a second, and ends over a reply. */
  stream(clients: Client[], tokens = REPLY_TOKENS): void {
    for (const [index, client] of clients.entries()) {
      const share = (index * GOLDEN_RATIO) % 1;
      const first = sleep((1000 * index) / clients.length).then(() =>
        client.ask(Math.floor(tokens * share) + 1),
      );
      this.loop(() => client.ask(tokens), first);
    }
  }

  /** Repeats `step` until `finish`. */
  loop(step: () => Promise<void>, first?: Promise<unknown>): void {
    const run = async (): Promise<void> => {
      await first;
      while (!this.finishing) await step();
    };
    this.loops.push(
      run().catch((error: unknown) => {
        this.failure ??= error;
      }),
    );
  }

  /** Ends the loops. Throws unless every reply that was asked for came whole. */
  async finish(): Promise<void> {
    this.finishing = true;
    await fetch(`${this.deployment.modelUrl}/hurry/on`);
    const timer = setTimeout(() => {
      for (const client of this.clients) client.failed('the reply never ended');
    }, FINISH_MS);
    await Promise.all(this.loops);
    clearTimeout(timer);
    const failure = this.failure ?? [...this.clients].find((client) => client.failure)?.failure;
    if (failure) throw failure;
    await fetch(`${this.deployment.modelUrl}/hurry/off`);
    this.loops = [];
    this.finishing = false;
  }

  close(): void {
    this.finishing = true;
    for (const client of this.clients) this.disconnect(client);
  }
}
