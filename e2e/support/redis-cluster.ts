import { expect } from 'vitest';
import type { Certificates } from './certificates.ts';
import { expectInSync, type RedisNode, startNode } from './redis-replicas.ts';
import { DURABLE, freePort } from './redis-server.ts';

type Member = RedisNode & { id: string; busPort: number };
type Three = [Member, Member, Member];

interface ClusterOptions {
  tls?: Certificates;
  replicated?: boolean;
  /** The host name that each node announces, and that its certificate holds. */
  names?: string[];
}

/** The first master is the seed, and its third holds the jobs. */
const THIRDS = [
  [5461, 10_922],
  [0, 5460],
  [10_923, 16_383],
];

/** Three masters, each with a third of the slots. Each has a replica and the first has two, or else each has a file. */
export async function startCluster({ tls, replicated, names }: ClusterOptions = {}) {
  const survival = replicated ? ['--cluster-node-timeout', '2000'] : DURABLE;
  const members = await Promise.all(
    Array.from({ length: replicated ? 7 : 3 }, (_, index) => startMember(tls, survival, names?.[index])),
  );
  const [masters, replicas] = [members.slice(0, 3) as Three, members.slice(3)];

  for (const [index, master] of masters.entries()) {
    await master.call('CLUSTER', 'SET-CONFIG-EPOCH', index + 1);
    await master.call('CLUSTER', 'ADDSLOTSRANGE', ...(THIRDS[index] ?? []));
  }
  for (const [index, member] of members.entries()) {
    for (const { servicePort, busPort } of members.slice(0, index))
      await member.call('CLUSTER', 'MEET', '127.0.0.1', servicePort, busPort);
  }
  for (const [index, replica] of replicas.entries()) {
    await expect.poll(() => replica.call('CLUSTER', 'REPLICATE', masters[index % 3]?.id ?? '')).toBe('OK');
  }
  await Promise.all(replicas.map(expectInSync));
  await Promise.all(members.map(expectServing));

  return { url: masters[0].url, env: { ...tls?.env, REDIS_CLUSTER: true }, masters };
}

/** A master answers pings for two seconds after its start before it serves keys. */
export async function expectServing(member: RedisNode): Promise<void> {
  await expect.poll(() => member.call('CLUSTER', 'INFO')).toContain('cluster_state:ok');
}

async function startMember(tls: Certificates | undefined, args: string[], name?: string): Promise<Member> {
  const busPort = await freePort();
  const own = tls && name ? { ...tls, config: await tls.configNamed(name) } : tls;
  const named = name ? [`cluster-announce-hostname ${name}`, 'cluster-preferred-endpoint-type hostname'] : [];
  const node = await startNode(own, args, ['cluster-enabled yes', `cluster-port ${busPort}`, ...named]);
  return Object.assign(node, { busPort, id: await node.call('CLUSTER', 'MYID') });
}

/** Moves a key's slot to another shard as redis-cli does, but stops for `halfway` with its keys on both. */
export async function moveSlot(masters: Three, key: string, halfway?: () => Promise<unknown>): Promise<void> {
  const slot = await masters[0].call('CLUSTER', 'KEYSLOT', key);
  const ranges: [number, number, string[]][] = await masters[0].call('CLUSTER', 'SLOTS');
  const owner = ranges.find(([from, to]) => from <= slot && slot <= to)?.[2][2];
  const index = masters.findIndex(({ id }) => id === owner);
  const [source, target, third] = [0, 1, 2].map((step) => masters[(index + step) % 3]) as Three;

  async function migrate(count: number): Promise<boolean> {
    const keys = await source.call('CLUSTER', 'GETKEYSINSLOT', slot, count);
    return (
      keys.length > 0 && source.call('MIGRATE', '127.0.0.1', target.servicePort, '', 0, 5000, 'KEYS', ...keys)
    );
  }

  await target.call('CLUSTER', 'SETSLOT', slot, 'IMPORTING', source.id);
  await source.call('CLUSTER', 'SETSLOT', slot, 'MIGRATING', target.id);
  await migrate(Math.ceil((await source.call('CLUSTER', 'COUNTKEYSINSLOT', slot)) / 2));
  await halfway?.();
  while (await migrate(100));
  for (const master of [target, source, third])
    await master.call('CLUSTER', 'SETSLOT', slot, 'NODE', target.id);
}
