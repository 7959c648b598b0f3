import type { Logger } from '@turnwire/core/runtime';
import type { Claim } from '@turnwire/core/store';
import type { TurnContext } from '../agents/types.ts';
import type { Progress } from '../memory/progress.ts';
import type { TurnControl } from './control.ts';
import type { Draft } from './reply/draft.ts';
import type { TurnTab } from './reply/turn-tab.ts';
import type { Worker } from './worker.ts';

/** One worker's attempt at one turn. */
export interface Turn {
  worker: Worker;
  claim: Claim;
  control: TurnControl;
  draft: Draft;
  progress: Progress;
  tab: TurnTab;
  context: TurnContext;
  log: Logger;
}

/** Makes the progress, and the events so far, survive this worker. */
export async function checkpoint({ worker, claim, draft, progress, tab, context }: Turn): Promise<void> {
  // This is for a worker of format 1, which knows no tab.
  progress.usage = tab.usage;
  // Each try writes again: after a failover, only a refused write shows that the new master lacks the last.
  await worker.retryStore(async () => {
    await draft.save(JSON.stringify(progress));
    await worker.store.replicated(claim.ref.partition);
  });
  if (context.signal.aborted) throw context.signal.reason;
}
