import { type FileInfo, MAX_PROMPT_FILES, type Message } from '@turnwire/core/protocol';
import type { StoredTurn } from '@turnwire/core/store';
import { z } from 'zod';
import { BadParameter } from './errors.ts';
import { DocumentPart, type FilePart, ImagePart } from './input-files.ts';

const MAX_ITEMS = 2048;
/** Stands in for the prompt before a greeting, since roles must alternate. */
const NO_PROMPT = '(The conversation goes on.)';

// Loose, because clients pass a response's output back with all that it and their SDK put on it.
const Part = z.discriminatedUnion(
  'type',
  [
    z.looseObject({ type: z.literal(['input_text', 'output_text']), text: z.string() }),
    z.looseObject({ type: z.literal('refusal'), refusal: z.string() }),
    ImagePart,
    DocumentPart,
  ],
  'only text, images and files are supported.',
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
  prompt: Message;
}

/** What one side has said in a turn. */
interface Said {
  texts: string[];
  files: FileInfo[];
}

export function approvalsIn(input: Input): ApprovalResponse[] {
  const approvals = itemsOf(input).filter((item) => item.type === 'mcp_approval_response');
  if (approvals.length > 0 && approvals.length < input.length) {
    throw new BadParameter('input', 'an mcp_approval_response cannot be sent with other items.');
  }
  return approvals;
}

export function filePartsIn(input: Input): FilePart[] {
  return itemsOf(input).flatMap(filePartsOf);
}

/** Splits an input into instructions, finished turns and the prompt. Neighbours of one role are joined. */
export function readDialogue(input: Input, files: Map<FilePart, FileInfo>): Dialogue {
  const system: string[] = [];
  const turns: { user: Said; assistant: Said }[] = [];
  for (const item of itemsOf(input)) {
    const [role, text = ''] = utterance(item);
    if (role === 'system' || role === 'developer') system.push(text);
    if (role !== 'user' && role !== 'assistant') continue;
    let turn = turns.at(-1);
    if (!turn || (role === 'user' && turn.assistant.texts.length > 0)) {
      turn = { user: { texts: [], files: [] }, assistant: { texts: [], files: [] } };
      turns.push(turn);
    }
    if (text) turn[role].texts.push(text);
    turn[role].files.push(...filePartsOf(item).flatMap((part) => files.get(part) ?? []));
  }
  const last = turns.pop();
  if (!last || last.assistant.texts.length > 0)
    throw new BadParameter('input', 'must end with a user message.');
  return {
    system,
    turns: turns.map(({ user, assistant }) => ({
      prompt: message('user', user, NO_PROMPT),
      reply: message('assistant', assistant),
    })),
    prompt: message('user', last.user),
  };
}

function itemsOf(input: Input): Item[] {
  return typeof input === 'string' ? [{ role: 'user', content: input }] : input;
}

function utterance(item: Item): [role?: Message['role'] | 'system' | 'developer', text?: string] {
  if (item.type === 'mcp_call') {
    return ['assistant', `[Called ${item.name} with ${item.arguments}: ${item.output ?? item.error}]`];
  }
  // No model is shown the reasoning of an earlier turn, and a call tells what became of its approval.
  if (item.type !== undefined && item.type !== 'message') return [];
  const { role, content } = item;
  const text = (typeof content === 'string' ? content : content.flatMap(textOf).join('\n')).toWellFormed();
  return role === 'assistant' && !text.trim() ? [] : [role, text];
}

function textOf(part: z.infer<typeof Part>): string | never[] {
  if (isFile(part)) return [];
  return part.type === 'refusal' ? part.refusal : part.text;
}

function filePartsOf(item: Item): FilePart[] {
  if ((item.type !== undefined && item.type !== 'message') || typeof item.content === 'string') return [];
  const parts = item.content.filter(isFile);
  if (parts.length > 0 && item.role !== 'user')
    throw new BadParameter('input', 'only a user message may have images and files.');
  return parts;
}

function isFile(part: z.infer<typeof Part>): part is FilePart {
  return part.type === 'input_image' || part.type === 'input_file';
}

function message(role: Message['role'], { texts, files }: Said, standIn = ''): Message {
  if (files.length > MAX_PROMPT_FILES)
    throw new BadParameter('input', `one turn may have at most ${MAX_PROMPT_FILES} files.`);
  const text = texts.join('\n\n');
  const content = files.length > 0 ? { text, files } : { text: text || standIn };
  return { id: role, role, ...content, status: 'completed', created_at: new Date().toISOString() };
}
