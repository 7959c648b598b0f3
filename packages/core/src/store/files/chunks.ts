// Bytes in Redis. They travel in pieces, one at a time, so that a token never waits behind more than one.
import type { Store } from '../redis/store.ts';
import type { Part } from './stored-file.ts';

const CHUNK_BYTES = 256 * 1024;

/** The last piece in line on each of a store's connections. */
const lines = new WeakMap<Store, Map<string | undefined, Promise<unknown>>>();

export async function writeChunks(
  store: Store,
  owner: string,
  id: string,
  part: Part,
  bytes: Buffer,
): Promise<void> {
  const keys = [store.keys.files(owner)[1], store.keys.file(owner, id)];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const args = [id, `${part}:${at}`, bytes.subarray(at, at + CHUNK_BYTES)];
    await inTurn(store, owner, () => store.run('files/write-chunk', keys, args));
  }
}

/** Ends early where the file is removed meanwhile. */
export async function* readChunks(
  store: Store,
  owner: string,
  id: string,
  part: Part,
  size: number,
): AsyncGenerator<Buffer> {
  const key = store.keys.file(owner, id);
  for (let at = 0; at < size; ) {
    const field = `${part}:${at}`;
    const chunk = await inTurn(store, owner, () => store.call((redis) => redis.hgetBuffer(key, field)));
    if (!chunk) return;
    at += chunk.length;
    yield chunk;
  }
}

function inTurn<Result>(store: Store, owner: string, command: () => Promise<Result>): Promise<Result> {
  const shard = store.shards.nameOf(store.keys.owner(owner).partition);
  const last = lines.get(store) ?? new Map<string | undefined, Promise<unknown>>();
  const result = (last.get(shard) ?? Promise.resolve()).then(command);
  const forget = (): void => {};
  lines.set(store, last.set(shard, result.then(forget, forget)));
  return result;
}
