import type { Message } from '../../protocol/index.ts';
import type { Window } from '../conversations/memory.ts';
import type { Store } from '../redis/store.ts';
import type { Write } from './append.ts';
import type { Lease } from './lease.ts';

export interface Ending {
  reply: Message;
  /** The write that carries the last events. */
  write?: Write;
  window?: Window;
}

/** Returns false where the turn has ended already, or is no longer the caller's. */
export async function finish(
  store: Store,
  { ref, turn }: Pick<Lease, 'ref' | 'turn'>,
  { reply, write, window }: Ending,
): Promise<boolean> {
  const { input_tokens = 0, output_tokens = 0, cost = 0 } = reply.usage ?? {};
  const finished = await store.run<number>('turns/finish', ref.keys, [
    turn,
    write?.lease.fence ?? '',
    write?.offset ?? 0,
    write?.events ?? '',
    JSON.stringify(reply),
    window ? JSON.stringify(window) : '',
    input_tokens,
    output_tokens,
    cost,
    store.settings.RESUME_SECONDS * 1000,
  ]);
  return finished === 1;
}
