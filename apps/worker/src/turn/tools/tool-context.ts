import { createHash } from 'node:crypto';
import type { ToolContext } from '../../agents/types.ts';
import type { Turn } from '../turn.ts';

/** A provider may call every first call `call_0`, so the id alone is no idempotency key. */
export function toolContext({ context, claim }: Turn, callId: string): ToolContext {
  const call = [context.owner.id, context.conversationId, context.promptId, callId, claim.options.salt]
    .filter(Boolean)
    .join(' ');
  return { ...context, callId, idempotencyKey: createHash('sha256').update(call).digest('hex').slice(0, 32) };
}
