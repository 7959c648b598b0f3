import { isIP } from 'node:net';
import { type ConnectionOptions, checkServerIdentity } from 'node:tls';
import { Cluster } from 'ioredis';

export interface Address {
  host: string;
  port: number;
}

/** Reconnects through any node that it has known. ioredis would ask the seed alone, which may be gone for good. */
export class RememberingCluster extends Cluster {
  override connect(): Promise<void> {
    const state = this as unknown as { startupNodes: Address[]; natMapper(address: string): Address };
    const known = [...new Set(this.slots.flat())].map((address) => state.natMapper(address));
    state.startupNodes = [...state.startupNodes.slice(0, 1), ...known];
    return super.connect();
  }

  /** BullMQ blocks on a duplicate, which ioredis makes of its own class. */
  override duplicate(...overrides: Parameters<Cluster['duplicate']>): Cluster {
    return Object.setPrototypeOf(super.duplicate(...overrides), RememberingCluster.prototype);
  }
}

/** A node's certificate may name the node, or the seed: some clusters share one, and announce bare addresses. */
export function secureNode(address: string, tls: ConnectionOptions): Address & { tls: ConnectionOptions } {
  const { host, port } = parseAddress(address);
  const seed = tls.servername ?? host;
  return {
    host,
    port,
    tls: {
      ...tls,
      servername: isIP(host) ? tls.servername : host,
      checkServerIdentity: (_name, certificate) =>
        checkServerIdentity(seed, certificate) && checkServerIdentity(host, certificate),
    },
  };
}

export function parseAddress(address: string): Address {
  const colon = address.lastIndexOf(':');
  return { host: address.slice(0, colon), port: Number(address.slice(colon + 1)) };
}
