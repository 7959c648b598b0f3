import type { Redis } from 'ioredis';
import { isForbidden } from './errors.ts';
import type { Keys } from './keys.ts';

/** What a turn runs. Redis finds a command's keys by its arguments, so each has a full set. */
function commandsOfTurn(keys: Keys): string[] {
  const queue = keys.queue(0);
  const { meta, log } = keys.conversation('a000000', 'probe');
  const on = (names: string, args: string): string[] => names.split(' ').map((name) => `${name} ${args}`);
  return [
    'TIME',
    'EVALSHA sha 0',
    ...on('SSUBSCRIBE SUNSUBSCRIBE', meta),
    ...on('GET INCR DEL UNLINK EXISTS PERSIST PTTL PEXPIRETIME HLEN HGETALL ZCARD ZPOPMIN', meta),
    ...on(
      'SPUBLISH SET PEXPIRE PEXPIREAT HGET HMGET HEXISTS HSTRLEN HRANDFIELD HDEL ZSCORE ZREM ZSCAN',
      `${meta} 0`,
    ),
    ...on('HSET HSETNX HINCRBY ZADD ZRANGE ZREVRANGE', `${meta} 0 0`),
    `XRANGE ${log} - +`,
    `XTRIM ${log} MINID 0`,
    `XADD ${queue} * c 0`,
    `XLEN ${queue}`,
    `XDEL ${queue} 0`,
    `XACK ${queue} workers 0`,
    `XPENDING ${queue} workers`,
    `XCLAIM ${queue} workers probe 0 0`,
    `XGROUP CREATE ${queue} workers 0`,
    `XINFO GROUPS ${queue}`,
    `XINFO CONSUMERS ${queue} workers`,
    `XREADGROUP GROUP workers probe STREAMS ${queue} >`,
  ];
}

/** Why a server would refuse a turn, if it would. A script that it stops halfway cannot be undone. */
export async function findDenial(server: Redis, script: string, keys: Keys): Promise<string | undefined> {
  let lines: string[];
  try {
    lines = (await server.eval(script, 0, ...commandsOfTurn(keys))) as string[];
  } catch (error) {
    if (!isForbidden(error)) throw error;
    return 'Redis does not let this user run scripts. Grant +eval +evalsha.';
  }
  if (lines.length === 0) return undefined;

  const names = lines.map((line) => line.split(' ')[0]);
  const prefix = keys.queue(0).replace(/:\{.*/, '');
  const remedy = names.some((name) => /PUBLISH|SUBSCRIBE/.test(name ?? ''))
    ? `Grant those commands, and the channels &${prefix}:*`
    : `Grant those commands, and the keys ~${prefix}:*`;
  return `Redis does not let this user run ${names.join(', ')}. ${remedy} (see "A Redis user" in docs/operations.md).`;
}
