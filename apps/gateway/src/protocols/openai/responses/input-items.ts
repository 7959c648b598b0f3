import { findPrompt, type Store } from '@turnwire/core/store';
import { z } from 'zod';
import { BadParameter } from '../errors.ts';
import { partId } from '../stored/part-ids.ts';
import type { Stored } from '../stored/stored.ts';
import type { Item } from './input.ts';
import { textPart } from './output/items.ts';
import { filePart } from './read-input.ts';
import { IncludeQuery } from './request.ts';

export const ItemsQuery = IncludeQuery.extend({
  after: z.string().optional(),
  limit: z.coerce.number().int().min(1).max(100).default(20),
  order: z.enum(['asc', 'desc']).default('desc'),
});

type Listed = Item & { id: string };

const PREFIXES: Partial<Record<Item['type'], string>> = {
  message: 'msg',
  function_call: 'fc',
  reasoning: 'rs',
};

/** A response's own input, without what it inherited. Plain text is stored only as its prompt. */
export async function readInputItems(store: Store, stored: Stored): Promise<Listed[]> {
  const items = (stored.request().input as Item[] | undefined) ?? (await promptItem(store, stored));
  return items.map((item, at) => ({
    ...inFull(item),
    id: partId(PREFIXES[item.type] ?? 'item', stored.ref.id, `in${at}`),
  }));
}

export function pageOf(items: Listed[], { after, limit, order }: z.infer<typeof ItemsQuery>): object {
  const ordered = order === 'asc' ? items : items.toReversed();
  const start = ordered.findIndex(({ id }) => id === after) + 1;
  if (after !== undefined && start === 0) throw new BadParameter('after', 'the input has no such item.');
  const data = ordered.slice(start, start + limit);
  const [first_id = null, last_id = null] = [data[0]?.id, data.at(-1)?.id];
  return { object: 'list', data, first_id, last_id, has_more: start + limit < ordered.length };
}

async function promptItem(store: Store, { turn }: Stored): Promise<Item[]> {
  const prompt = (await findPrompt(store, turn.ref, turn.promptId))?.prompt;
  if (!prompt) return [];
  const files = (prompt.files ?? []).map((file) => filePart(file, file.media_type.startsWith('image/')));
  return [{ type: 'message', role: 'user', content: [{ type: 'input_text', text: prompt.text }, ...files] }];
}

/** An input may leave out what a stored item always has. */
function inFull(item: Item): Item {
  if (item.type === 'function_call' || item.type === 'function_call_output')
    return { ...item, status: 'completed' };
  if (item.type !== 'message') return item;
  const type = item.role === 'assistant' ? 'output_text' : 'input_text';
  const parts = typeof item.content === 'string' ? [{ type, text: item.content } as const] : item.content;
  const content = parts.map((part) =>
    part.type === 'output_text' ? { ...textPart(part.text), ...part } : part,
  );
  return { ...item, phase: item.phase ?? undefined, status: 'completed', content };
}
