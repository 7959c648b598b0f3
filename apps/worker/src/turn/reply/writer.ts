import { append, type Store, type Write } from '@turnwire/core/store';
import type { RetryStore } from '../../retry-store.ts';

export interface Writable {
  /** All that is unwritten, if there is any. No second write is taken before `written`. */
  takeWrite(): Write | undefined;
  written(stored: boolean): void;
}

interface Call {
  partition: number;
  writes: Write[];
  sources: Writable[];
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
    const calls: Call[] = [];
    for (const source of this.sources.splice(0)) {
      const write = source.takeWrite();
      if (!write) continue;
      const { partition } = write.lease.ref;
      let call = calls.findLast((other) => other.partition === partition);
      if (!call || call.writes.length === MAX_WRITES_PER_CALL) {
        call = { partition, writes: [], sources: [] };
        calls.push(call);
      }
      call.writes.push(write);
      call.sources.push(source);
    }
    for (const call of calls) void this.send(call);
    if (calls.length > 0) this.store.flush();
  }

  private async send({ writes, sources }: Call): Promise<void> {
    const refused = await this.retryStore(() => append(this.store, writes)).catch((error: unknown) => {
      this.store.log.error({ err: error }, 'cannot write replies');
      return writes;
    });
    for (const [at, write] of writes.entries()) sources[at]?.written(!refused.includes(write));
  }
}
