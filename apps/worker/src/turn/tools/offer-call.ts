import type { ToolCall } from '@turnwire/core/protocol';
import type { Agent, Tool } from '../../agents/types.ts';
import { TurnFailure } from '../endings.ts';
import type { Turn } from '../turn.ts';

/** Asks clients to run a call. It counts as begun, since a client need not claim it first. */
export function offerCall(turn: Turn, { limits }: Agent, tool: Tool, call: ToolCall): void {
  const { claim, draft, progress } = turn;
  const now = Date.now();
  const terms = claim.options.overrides?.endAtCalls
    ? { expires_at: undefined }
    : {
        offered_at: new Date(now).toISOString(),
        expires_at: new Date(now + (tool.timeoutMs ?? limits.approvalMs)).toISOString(),
        idempotent: tool.idempotent || undefined,
        max_result_chars: limits.resultChars,
      };
  progress.begun.push(call.id);
  draft.emit({
    type: 'tool.called',
    reply_id: draft.reply.id,
    call: { ...call, status: 'awaiting_result', ...terms },
  });
}

/** A worker of format 1 would take a call that waits for a client for one that has ended. */
export async function requireClientCalls({ worker: { store, retryStore } }: Turn): Promise<void> {
  if (await retryStore(() => store.layout.isMigrated())) return;
  const message = 'A tool that a client runs needs format 2. The operator must run `turnwire migrate`.';
  throw new TurnFailure('upgrade_pending', message);
}
