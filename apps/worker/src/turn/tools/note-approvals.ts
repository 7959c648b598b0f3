import { noteApproval } from '@turnwire/core/store';
import type { Turn } from '../turn.ts';

/** One webhook for a step, however many of its calls wait. If this worker dies first, the next one notes it. */
export async function noteApprovals({ worker, claim, draft: { reply }, progress }: Turn): Promise<void> {
  const { settings, store, retryStore } = worker;
  if (!settings.WEBHOOK_URL || !reply.tool_calls?.some(({ status }) => status === 'awaiting_approval'))
    return;
  await retryStore(() => noteApproval(store, claim, progress.steps.length, reply));
}
