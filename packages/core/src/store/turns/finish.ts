import type { Message } from '../../protocol/index.ts';
import { recordTurn } from '../../tracing/turn-span.ts';
import type { Window } from '../conversations/memory.ts';
import type { Store } from '../redis/store.ts';
import { runNoting } from '../webhooks/note.ts';
import type { Write } from './append.ts';
import type { Claim } from './claim.ts';

export interface Ending {
  reply: Message;
  /** The write that carries the last events. */
  write?: Write;
  window?: Window;
}

/** Returns false where the turn has ended already, or is no longer the caller's. */
export async function finish(
  store: Store,
  ended: Pick<Claim, 'ref' | 'turn' | 'prompt' | 'options'>,
  { reply, write, window }: Ending,
): Promise<boolean> {
  const { ref, turn, options } = ended;
  const { input_tokens = 0, output_tokens = 0, cost = 0 } = reply.usage ?? {};
  const args = [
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
  ];
  // A cancelled turn is mostly ended by a gateway, for which the script asks Redis whether webhooks are wanted.
  const finished = await (store.settings.WEBHOOK_URL || !write
    ? runNoting(store, 'turns/finish', ref.keys, args, {
        type: 'reply.finished',
        ref,
        userId: options.userId,
      })
    : store.run('turns/finish', ref.keys, args));
  if (finished && store.tracing) recordTurn(store.tracing, ended, reply);
  return finished === 1;
}
