import { toScored } from '../redis/sorted-sets.ts';
import type { Store } from '../redis/store.ts';

/** A place in a list. It stays good when its entry has gone. */
export interface Entry {
  name: string;
  time: number;
}

export function cursorOf({ time, name }: Entry): string {
  return `${time}:${name}`;
}

export function entryAt(cursor: string): Entry | undefined {
  const [, time, name] = /^(\d{1,15}):([au][\da-f]{20}[\w:-]*)$/.exec(cursor) ?? [];
  return name ? { name, time: Number(time) } : undefined;
}

/** One list over all partitions, newest first. `describe` leaves out the entries that stand for nothing any more. */
export async function readPage<Item>(
  store: Store,
  list: 'joined' | 'rated',
  { before, limit }: { before?: Entry; limit: number },
  describe: (entries: Entry[]) => Promise<Item[]>,
): Promise<{ items: Item[]; has_more: boolean }> {
  const items: Item[] = [];
  let from = before;
  do {
    const wanted = limit + 1 - items.length;
    const entries = await readEntries(store, list, from, wanted);
    items.push(...(await describe(entries)));
    from = entries[wanted - 1];
  } while (from && items.length <= limit);
  return { items: items.slice(0, limit), has_more: items.length > limit };
}

async function readEntries(
  store: Store,
  list: string,
  from: Entry | undefined,
  wanted: number,
): Promise<Entry[]> {
  const args = [list, from?.time ?? '+inf', wanted];
  const read = (partition: number): Promise<string[]> =>
    store.run('directory/read-entries', store.keys.directory(partition), args);
  const flat = (await Promise.all(store.partitions.map(read))).flat();
  return toScored(flat)
    .map(([name, time]) => ({ name, time }))
    .filter((entry) => !from || newestFirst(from, entry) < 0)
    .sort(newestFirst)
    .slice(0, wanted);
}

/** As Redis orders them. */
function newestFirst(a: Entry, b: Entry): number {
  return b.time - a.time || Number(a.name < b.name) - Number(a.name > b.name);
}
