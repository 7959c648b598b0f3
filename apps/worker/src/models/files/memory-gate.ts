import { once } from 'node:events';
import { FairGate } from '@turnwire/core/store';

const MIB = 1024 * 1024;

/** One for the process, as its memory is. A request holds its files twice: as bytes, and as base64 in its body. */
const gate = new FairGate({ total: 128 * MIB, perOwner: 24 * MIB, leaseMs: 10 * 60_000 });

/** Runs a request once the worker has room for its files. Owners take turns. */
export async function withMemory<Result>(
  owner: string,
  bytes: number,
  signal: AbortSignal,
  send: () => Promise<Result>,
): Promise<Result> {
  if (bytes === 0) return send();
  signal.throwIfAborted();
  const entering = gate.enter(owner, bytes);
  const done = new AbortController();
  try {
    await Promise.race([entering, once(signal, 'abort', { signal: done.signal })]);
    signal.throwIfAborted();
    return await send();
  } finally {
    done.abort();
    void entering.then((leave) => leave());
  }
}
