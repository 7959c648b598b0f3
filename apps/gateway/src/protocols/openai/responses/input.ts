import type { Message } from '@turnwire/core/protocol';
import type { StoredTurn } from '@turnwire/core/store';
import { z } from 'zod';
import { BadParameter } from './errors.ts';

const MAX_ITEMS = 2048;
/** Stands in for the prompt before a greeting, since roles must alternate. */
const NO_PROMPT = '(The conversation goes on.)';

// Loose, because clients pass a response's output back with all that it and their SDK put on it.
const Part = z.discriminatedUnion(
  'type',
  [
    z.looseObject({ type: z.literal(['input_text', 'output_text']), text: z.string() }),
    z.looseObject({ type: z.literal('refusal'), refusal: z.string() }),
  ],
  'only text is supported.',
);

const Item = z.discriminatedUnion(
  'type',
  [
    z.strictObject({
      type: z.literal('message').optional(),
      role: z.enum(['user', 'assistant', 'system', 'developer']),
      content: z.union([z.string(), z.array(Part)], 'must be text or a list of parts.'),
      id: z.string().nullish(),
      status: z.string().nullish(),
      phase: z.string().nullish(),
    }),
    z.looseObject({ type: z.literal(['reasoning', 'mcp_approval_request']) }),
    z.looseObject({
      type: z.literal('mcp_call'),
      name: z.string(),
      arguments: z.string(),
      output: z.string().nullish(),
      error: z.string().nullish(),
    }),
    z.strictObject({
      type: z.literal('mcp_approval_response'),
      approval_request_id: z.string().max(200),
      approve: z.boolean(),
      id: z.string().nullish(),
      reason: z.null('is not supported.').optional(),
    }),
  ],
  'this type of item is not supported.',
);
type Item = z.infer<typeof Item>;
export type ApprovalResponse = Extract<Item, { type: 'mcp_approval_response' }>;

export const Input = z.union([z.string(), z.array(Item).max(MAX_ITEMS)], 'must be text or a list of items.');
type Input = z.infer<typeof Input>;

export interface Dialogue {
  system: string[];
  turns: StoredTurn[];
  prompt: string;
}

export function approvalsIn(input: Input): ApprovalResponse[] {
  const approvals = itemsOf(input).filter((item) => item.type === 'mcp_approval_response');
  if (approvals.length > 0 && approvals.length < input.length) {
    throw new BadParameter('input', 'an mcp_approval_response cannot be sent with other items.');
  }
  return approvals;
}

/** Splits an input into instructions, finished turns and the prompt. Neighbours of one role are joined. */
export function readDialogue(input: Input): Dialogue {
  const system: string[] = [];
  const turns: { user: string[]; assistant: string[] }[] = [];
  for (const [role, text] of itemsOf(input).flatMap(utterance)) {
    if (role === 'system' || role === 'developer') {
      system.push(text);
      continue;
    }
    const last = turns.at(-1);
    if (last && (role === 'assistant' || last.assistant.length === 0)) last[role].push(text);
    else turns.push({ user: [], assistant: [], [role]: [text] });
  }
  const last = turns.pop();
  if (!last || last.assistant.length > 0) throw new BadParameter('input', 'must end with a user message.');
  return {
    system,
    turns: turns.map(({ user, assistant }) => ({
      prompt: message('user', user.join('\n\n') || NO_PROMPT),
      reply: message('assistant', assistant.join('\n\n')),
    })),
    prompt: last.user.join('\n\n'),
  };
}

function itemsOf(input: Input): Item[] {
  return typeof input === 'string' ? [{ role: 'user', content: input }] : input;
}

function utterance(item: Item): [role: Message['role'] | 'system' | 'developer', text: string][] {
  if (item.type === 'mcp_call') {
    return [['assistant', `[Called ${item.name} with ${item.arguments}: ${item.output ?? item.error}]`]];
  }
  // No model is shown the reasoning of an earlier turn, and a call tells what became of its approval.
  if (item.type !== undefined && item.type !== 'message') return [];
  const { role, content } = item;
  const parts =
    typeof content === 'string'
      ? [content]
      : content.map((part) => (part.type === 'refusal' ? part.refusal : part.text));
  const text = parts.join('\n').toWellFormed();
  return role === 'assistant' && !text.trim() ? [] : [[role, text]];
}

function message(role: Message['role'], text: string): Message {
  return { id: role, role, text, status: 'completed', created_at: new Date().toISOString() };
}
