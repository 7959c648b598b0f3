import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ConversationRef } from '../redis/keys.ts';
import type { Store } from '../redis/store.ts';
import { holdingsOf } from './holdings.ts';

export const FOR_EVER = 0;
const LONGEST_LEASE_MS = 3000;
const POLL_MS = 50;

/** One try at giving all that an owner has a new deadline. Of all gateways, one at a time holds its lease. */
export class Renewal {
  private readonly id = randomUUID();
  private readonly leaseMs: number;
  private readonly keys: [
    record: string,
    conversations: string,
    responses: string,
    marker: string,
    changed: string,
  ];

  constructor(
    private readonly store: Store,
    private readonly owner: string,
    private readonly retentionMs: number,
  ) {
    const { partition, record, list, responses } = store.keys.owner(owner);
    const { marker, changed } = store.keys.archive(partition);
    this.keys = [record, list, responses, marker, changed];
    // A dead gateway's lease must end well before the data does.
    this.leaseMs = Math.min(LONGEST_LEASE_MS, retentionMs / 4 || LONGEST_LEASE_MS);
  }

  /** Resolves once the owner is renewed, here or elsewhere. To wait for another is to stand by for its death. */
  async run(lifeMs: number): Promise<void> {
    for (;;) {
      const began = await this.begin();
      if (began === 'not_due') return;
      if (began === 'taken') await sleep(POLL_MS);
      else if (await this.renew(began, lifeMs === FOR_EVER ? FOR_EVER : began + lifeMs)) return;
    }
  }

  /** The owner's own deadline moves last, so a renewal that is cut off leaves it due. */
  private async renew(began: number, deadline: number): Promise<boolean> {
    const { store, owner } = this;
    for await (const refs of holdingsOf(store, owner)) if (!(await this.keep(refs, deadline))) return false;

    const latecomers: string[] = [];
    for (;;) {
      const late = await this.end(began, deadline, latecomers);
      if (!Array.isArray(late)) return late === 1;
      const refs = [
        ...late[0].map((id) => store.keys.conversation(owner, id)),
        ...late[1].map((id) => store.keys.response(owner, id)),
      ];
      await this.keep(refs, deadline);
      latecomers.push(...late.flat());
    }
  }

  private begin(): Promise<number | 'taken' | 'not_due'> {
    return this.store.run('owners/begin-renewal', [this.keys[0]], [this.id, this.leaseMs, this.retentionMs]);
  }

  private async keep(refs: ConversationRef[], deadline: number): Promise<boolean> {
    const keys = [...this.keys, ...refs.flatMap(({ meta, turns, ids, log }) => [meta, turns, ids, log])];
    const responseMs = this.store.settings.RESPONSE_RETENTION_SECONDS * 1000;
    const args = [this.id, this.leaseMs, deadline, responseMs, ...refs.map(({ id }) => id)];
    return (await this.store.run('owners/keep', keys, args)) === 1;
  }

  private end(began: number, deadline: number, kept: string[]): Promise<0 | 1 | [string[], string[]]> {
    const { keys } = this.store;
    const directory = keys.directory(keys.owner(this.owner).partition);
    return this.store.run(
      'owners/end-renewal',
      [...this.keys, ...directory],
      [this.id, deadline, began, ...kept],
    );
  }
}
