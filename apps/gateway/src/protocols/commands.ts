import { type Approve, listTools, type Receipt, type Send, type ToolCall } from '@turnwire/core/protocol';
import { traceIdOf } from '@turnwire/core/runtime';
import { decide, type Overrides, submit } from '@turnwire/core/store';
import type { Access } from '../auth/access.ts';
import { traceSend } from '../tracing.ts';
import { checkTools } from './check-tools.ts';
import type { Gateway } from './gateway.ts';

/** The one way in for a prompt, whichever protocol brought it. */
export async function sendPrompt(
  { store, modelCatalog, meters, log }: Gateway,
  { session, ref }: Access,
  send: Send,
  overrides?: Overrides,
): Promise<Receipt> {
  const chosen = Object.assign({}, send, await modelCatalog.resolve(session, send));
  if (send.tools) await checkTools({ store, modelCatalog }, session, listTools(send.tools), chosen.agent);
  const receipt = await traceSend(store, session, ref, chosen, () =>
    submit(store, session, ref, chosen, overrides),
  );
  if (receipt.type === 'message.accepted') meters.prompts.inc();
  log.debug(
    { conversation: ref.id, turn: receipt.id, trace_id: traceIdOf(chosen.traceparent) },
    receipt.type,
  );
  return receipt;
}

export function approve(
  { store }: Gateway,
  { ref }: Access,
  { call_id, approved }: Approve,
): Promise<ToolCall> {
  return decide(store, ref, call_id, approved ? 'approved' : 'declined');
}
