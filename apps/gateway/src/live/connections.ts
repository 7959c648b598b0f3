import { setTimeout as sleep } from 'node:timers/promises';
import type { Refusal } from '@turnwire/core/protocol';
import { restarting } from '../refusals.ts';
import type { Wire } from './wire.ts';

interface Open {
  wire: Wire;
  end(reason?: Refusal): void;
}

const SPREAD_MS = 1000;
const SPREAD_MS_PER_SOCKET = 5;
const GOODBYE_MS = 2000;

/** All that is open on this gateway. */
export class Connections extends Set<Open> {
  draining = false;

  /** Closes them spread out in time, so that the other gateways are not stormed. */
  async drain(deadlineMs: number): Promise<void> {
    this.draining = true;
    const lastCallAt = Date.now() + deadlineMs;
    const open = [...this].filter(({ wire }) => !wire.endsByItself);
    const spreadMs = Math.min(SPREAD_MS + open.length * SPREAD_MS_PER_SOCKET, deadlineMs / 2);
    await Promise.all(
      open.map(async (connection, index) => {
        await sleep((spreadMs * (index + 1)) / open.length);
        connection.end();
      }),
    );
    while ([...this].some(({ wire }) => wire.endsByItself) && Date.now() < lastCallAt) await sleep(20);
    for (const connection of this) if (connection.wire.endsByItself) connection.end(restarting());
    const giveUpAt = Date.now() + GOODBYE_MS;
    while (this.size > 0 && Date.now() < giveUpAt) await sleep(20);
    for (const { wire } of this) wire.terminate();
  }
}
