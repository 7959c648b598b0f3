import { append, type Store, type Write } from '@turnwire/core/store';
import type { RetryStore } from '../retry-store.ts';

export interface Writable {
  /** All that is unwritten, if there is any. No second write is taken before `written`. */
  takeWrite(): Write | undefined;
  written(stored: boolean): void;
}

/** Keeps one script call from holding Redis for more than a few milliseconds. */
const MAX_WRITES_PER_CALL = 250;

/** Writes what one turn of the event loop brought, for all replies, in one call for each partition. */
export class Writer {
  private readonly sources: Writable[] = [];

  constructor(
    private readonly store: Store,
    private readonly retryStore: RetryStore,
  ) {}

  schedule(source: Writable): void {
    if (this.sources.push(source) === 1) setImmediate(() => this.flush());
  }

  private flush(): void {
    const calls = new Map<number, Map<Write, Writable>>();
    for (const source of this.sources.splice(0)) {
      const write = source.takeWrite();
      if (!write) continue;
      const { partition } = write.lease.ref;
      const call = calls.get(partition) ?? new Map<Write, Writable>();
      calls.set(partition, call.set(write, source));
      if (call.size === MAX_WRITES_PER_CALL && calls.delete(partition)) void this.send(call);
    }
    for (const call of calls.values()) void this.send(call);
    if (calls.size > 0) this.store.flush();
  }

  private async send(call: Map<Write, Writable>): Promise<void> {
    const writes = [...call.keys()];
    const refused = await this.retryStore(() => append(this.store, writes)).catch((error: unknown) => {
      this.store.log.error({ err: error }, 'cannot write replies');
      return writes;
    });
    for (const [write, source] of call) source.written(!refused.includes(write));
  }
}
