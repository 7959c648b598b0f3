import { isPassing } from '../redis/errors.ts';
import type { Store } from '../redis/store.ts';
import { checkOwner } from './erase.ts';
import { checkFile } from './remove.ts';

const PAUSE_MS = 2000;
const BATCH = 16;
/** A check that fails, or whose process dies, is repeated after this long. */
const LEASE_MS = 10_000;

/** Ends the files that no request ends: the unused, and those of what has expired. Returns how to stop it. */
export function sweepFiles(store: Store): () => void {
  let isStopped = false;
  const timer = setTimeout(async () => {
    if (store.layout.isCurrent)
      await Promise.all(store.partitions.map((partition) => sweep(store, partition)));
    if (!isStopped) timer.refresh();
  }, PAUSE_MS).unref();
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}

async function sweep(store: Store, partition: number): Promise<void> {
  const checks = [store.keys.fileChecks(partition)];
  try {
    let due: string[];
    do {
      due = await store.run<string[]>('files/take-checks', checks, [BATCH, LEASE_MS]);
      await Promise.all(due.map((key) => check(store, key)));
    } while (due.length === BATCH);
  } catch (err) {
    if (!isPassing(err)) store.log.error({ err }, 'cannot remove files');
  }
}

/** The key is an owner's `OWNER:files`, a file's `OWNER:files:ID` or a response's `OWNER:r:ID`. */
async function check(store: Store, key: string): Promise<void> {
  const [owner = '', kind, id] = key.slice(key.indexOf('}:') + 2).split(':');
  if (id === undefined) await checkOwner(store, owner);
  else if (kind === 'files') await checkFile(store, owner, id);
  else await store.run('files/check-response', [...store.keys.files(owner), key]);
}
