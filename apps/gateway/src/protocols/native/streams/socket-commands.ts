import { Command, type Notice, Refusal } from '@turnwire/core/protocol';
import { cancel, deliverResult, selectVersion } from '@turnwire/core/store';
import type { WebSocket } from 'ws';
import type { Access } from '../../../auth/access.ts';
import { parseJson } from '../../../parse-json.ts';
import { FIRST_FAULT, invalid, refusalFrom } from '../../../refusals.ts';
import { approve, sendPrompt } from '../../commands.ts';
import type { Gateway } from '../../gateway.ts';
import { claimForSocket } from './socket-claims.ts';

const COMMAND_TYPES: unknown[] = Command.options.map((option) => option.shape.type.value);

/** Carries out one frame. Success shows in the log, so most commands have no answer of their own. */
export async function obey(
  gateway: Gateway,
  access: Access,
  socket: WebSocket,
  text: string,
): Promise<Notice | undefined> {
  let frame: unknown;
  try {
    frame = parseJson(text);
    return await run(gateway, access, socket, parseCommand(frame));
  } catch (error) {
    const { id, call_id } = (frame ?? {}) as { id?: unknown; call_id?: unknown };
    const subject = id ?? call_id;
    const { detail } = refusalFrom(gateway, error);
    return { type: 'error', ...detail, id: typeof subject === 'string' ? subject.slice(0, 200) : undefined };
  }
}

async function run(
  gateway: Gateway,
  access: Access,
  socket: WebSocket,
  command: Command,
): Promise<Notice | undefined> {
  switch (command.type) {
    case 'send': {
      const receipt = await sendPrompt(gateway, access, command);
      return receipt.type === 'message.duplicate' ? receipt : undefined;
    }
    case 'cancel':
      await cancel(gateway.store, access.ref, command.id);
      return undefined;
    case 'approve':
      await approve(gateway, access, command);
      return undefined;
    case 'claim':
      await claimForSocket(gateway.store, access.ref, socket, command);
      return { type: 'call.claimed', call_id: command.call_id };
    case 'result':
      await deliverResult(gateway.store, access.ref, command);
      return undefined;
    case 'select':
      await selectVersion(gateway.store, access.ref, command.id);
      return undefined;
    case 'heartbeat':
      return command;
  }
}

export function parseCommand(frame: unknown): Command {
  const parsed = Command.safeParse(frame, FIRST_FAULT);
  if (parsed.success) return parsed.data;
  if (typeof frame !== 'object' || frame === null || Array.isArray(frame)) {
    throw new Refusal('invalid_request', 'A command must be a JSON object.');
  }
  const { type } = frame as { type?: unknown };
  if (COMMAND_TYPES.includes(type)) throw invalid(parsed.error);
  const problem =
    typeof type === 'string' ? `Unknown type ${JSON.stringify(type.slice(0, 64))}` : 'A command needs a type';
  throw new Refusal('unknown_type', `${problem}. Use one of: ${COMMAND_TYPES.join(', ')}.`);
}
