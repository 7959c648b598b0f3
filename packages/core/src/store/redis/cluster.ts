import { isIP } from 'node:net';
import { Cluster } from 'ioredis';

export interface Address {
  host: string;
  port: number;
}

/** Reconnects through any node that it has known. ioredis would ask the seed alone, which may be gone for good. */
export class RememberingCluster extends Cluster {
  override connect(): Promise<void> {
    const state = this as unknown as { startupNodes: Address[] };
    // Addresses only: one name that no longer resolves would fail the whole try.
    const known = [...new Set(this.slots.flat())].map(parseAddress).filter(({ host }) => isIP(host));
    state.startupNodes = [...state.startupNodes.slice(0, 1), ...known];
    return super.connect();
  }

  /** BullMQ blocks on a duplicate, which ioredis makes of its own class. */
  override duplicate(...overrides: Parameters<Cluster['duplicate']>): Cluster {
    return Object.setPrototypeOf(super.duplicate(...overrides), RememberingCluster.prototype);
  }
}

export function parseAddress(address: string): Address {
  const colon = address.lastIndexOf(':');
  return { host: address.slice(0, colon), port: Number(address.slice(colon + 1)) };
}
