import { isDeepStrictEqual } from 'node:util';
import type { Session } from '@turnwire/core/store';
import { approve } from '../../commands.ts';
import type { Gateway } from '../../gateway.ts';
import { BadParameter } from '../errors.ts';
import { Echoed } from '../request/parameters.ts';
import { type Found, lookUpResponse } from '../stored/lookup.ts';
import { type Item, itemsOf } from './input.ts';
import { callIdOf } from './output/items.ts';
import { type CreateBody, parametersOf } from './request.ts';

type Approval = Extract<Item, { type: 'mcp_approval_response' }>;

const DEFAULTS: Record<string, unknown> = { tool_choice: 'auto', parallel_tool_calls: true };

export function approvalsIn(input: CreateBody['input']): Approval[] {
  const approvals = itemsOf(input).filter((item) => item.type === 'mcp_approval_response');
  if (approvals.length > 0 && approvals.length < input.length) {
    throw new BadParameter('input', 'an mcp_approval_response cannot be sent with other items.');
  }
  return approvals;
}

/** Decides tool calls of a response that waits for them. That same response then goes on. */
export async function decideApprovals(
  gateway: Gateway,
  caller: Session,
  body: CreateBody,
  approvals: Approval[],
): Promise<Found> {
  const found = await lookUpResponse(gateway.store, caller, body.previous_response_id ?? '');
  if (!found)
    throw new BadParameter('previous_response_id', 'must name the response that asked for approval.');
  const { session, stored } = found;
  const asked = stored.request();
  const change = (name: string): BadParameter =>
    new BadParameter(name, 'an approval continues a response, and cannot change it.');
  for (const name of Echoed.keyof().options) {
    if (name === 'previous_response_id' || body[name] == null) continue;
    if (!isDeepStrictEqual(body[name], asked[name] ?? DEFAULTS[name])) throw change(name);
  }
  const { functions } = parametersOf(body);
  if (functions && !isDeepStrictEqual(functions, asked.functions)) throw change('tools');

  for (const { approval_request_id, approve: approved } of approvals) {
    const decision = { call_id: callIdOf(approval_request_id), approved };
    await approve(gateway, { session, ref: stored.turn.ref }, decision);
  }
  return found;
}
