import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Deployment } from '../deployment.ts';
import { until } from '../load.ts';

export const ADMIN_KEY = 'an-admin-key-for-the-benchmark';
const REPLY = 'A reply of an ordinary length, which says a little about the matter. '.repeat(6);

/** A user whose history the operator writes, so that no model is needed. */
export class ArchivedUser {
  readonly id = randomUUID();

  constructor(private readonly deployment: Deployment) {}

  /** Throws on any refusal but a full queue, which it waits out. */
  async call<Body>(method: string, path: string, body?: object): Promise<Body> {
    const headers = { authorization: `Bearer ${ADMIN_KEY}`, 'turnwire-user': this.id };
    for (;;) {
      const response = await fetch(this.deployment.url + path, {
        method,
        headers,
        body: JSON.stringify(body),
      });
      const text = await response.text();
      if (response.ok) return JSON.parse(text);
      if (!text.includes('"queue_full"'))
        throw new Error(`${method} ${path} answered ${response.status}: ${text}`);
      await sleep(20);
    }
  }

  /** Returns the conversation's path. */
  async converse(turns: number): Promise<string> {
    const path = `/v1/conversations/${(await this.call<{ id: string }>('POST', '/v1/conversations')).id}`;
    for (let turn = 1; turn <= turns; turn++) {
      await this.call('POST', `${path}/messages`, {
        text: `Tell me about topic${turn}, please.`,
        reply: REPLY,
      });
    }
    return path;
  }

  /** Milliseconds for a GET, whose answer must list so many items under `field`. */
  async time(path: string, field: string, count: number): Promise<number> {
    const start = performance.now();
    const items = (await this.call<Record<string, unknown[]>>('GET', path))[field];
    if (items?.length !== count) throw new Error(`GET ${path} has ${items?.length} ${field}, not ${count}.`);
    return performance.now() - start;
  }
}

/** Resolves once Redis holds no key of any conversation. */
export function allArchived({ redis }: Deployment): Promise<void> {
  return until(async () => (await redis?.call('KEYS', 'tw:*:c:*'))?.length === 0);
}
