import { z } from 'zod';
import { CallId, MAX_ITEMS } from '../request/fields.ts';
import { FileFields, FileId, Inline, NO_URL } from '../request/files.ts';

// Loose, because clients pass a response's output back with all that it and their SDK put on it.
const Part = z.discriminatedUnion(
  'type',
  [
    z.looseObject({ type: z.literal(['input_text', 'output_text']), text: z.string() }),
    z.looseObject({ type: z.literal('refusal'), refusal: z.string() }),
    z
      .looseObject({ type: z.literal('input_image'), file_id: FileId, image_url: Inline.nullish() })
      .refine((part) => !part.file_id !== !part.image_url, 'needs either file_id or image_url.'),
    FileFields.safeExtend({ type: z.literal('input_file'), file_url: z.null(NO_URL).optional() }),
  ],
  'only text, images and files are supported.',
);
export type Part = z.infer<typeof Part>;

const Content = z.union([z.string(), z.array(Part)], 'must be text or a list of parts.');

const Item = z.discriminatedUnion(
  'type',
  [
    z.strictObject({
      type: z.literal('message'),
      role: z.enum(['user', 'assistant', 'system', 'developer']),
      content: Content,
      id: z.string().nullish(),
      status: z.string().nullish(),
      phase: z.string().nullish(),
    }),
    z.looseObject({ type: z.literal('item_reference'), id: z.string().max(256) }),
    z.looseObject({
      type: z.literal('function_call'),
      call_id: CallId,
      name: z.string().min(1).max(256),
      arguments: z.string(),
    }),
    z.looseObject({ type: z.literal('function_call_output'), call_id: CallId, output: Content }),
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
export type Item = z.infer<typeof Item>;

/** A message and a reference may both leave out their type. */
function withType(item: unknown): unknown {
  if (typeof item !== 'object' || item === null || (item as Partial<Item>).type != null) return item;
  return { ...item, type: 'id' in item && !('role' in item) ? 'item_reference' : 'message' };
}

export const Input = z.union(
  [z.string(), z.array(z.preprocess(withType, Item)).max(MAX_ITEMS)],
  'must be text or a list of items.',
);

export function itemsOf(input: string | Item[]): Item[] {
  return typeof input === 'string' ? [{ type: 'message', role: 'user', content: input }] : input;
}
