import type { Session, Store } from '@turnwire/core/store';
import { BadParameter } from '../errors.ts';
import { lookUpResponse } from '../stored/lookup.ts';
import { responseIdIn } from '../stored/part-ids.ts';
import type { Item } from './input.ts';
import { readInputItems } from './input-items.ts';
import { readCurrent } from './output/read-current.ts';

/** A few bytes of a request can name a long reply, and do so many times. */
const MAX_CHARACTERS = 4 * 1024 * 1024;

/** Puts in each reference's place the item that it names, from the caller's own stored responses. */
export async function resolveReferences(store: Store, caller: Session, input: Item[]): Promise<Item[]> {
  const known = new Map<unknown, Item>();
  let characters = 0;

  function count(items: unknown): void {
    characters += JSON.stringify(items).length;
    if (characters > MAX_CHARACTERS)
      throw new BadParameter('input', 'its references name too much text. Leave out the oldest.');
  }

  async function load(id: string): Promise<void> {
    const stored = (await lookUpResponse(store, caller, responseIdIn(id) ?? ''))?.stored;
    if (!stored?.isStored) return;
    const items = id.includes('_in')
      ? await readInputItems(store, stored)
      : (await readCurrent(store, stored)).output;
    count(items);
    for (const item of items) known.set(item.id, item as Item);
  }

  // The id of an agent's own call names no response, so it is found only through the items around it.
  for (const [at, item] of input.entries()) {
    if (item.type !== 'item_reference' || known.has(item.id) || /^mcpr?_/.test(item.id)) continue;
    await load(item.id);
    if (!known.has(item.id))
      throw new BadParameter(`input[${at}].id`, 'no stored response has such an item.');
  }
  return input.flatMap((item) => {
    if (item.type !== 'item_reference') return item;
    const found = known.get(item.id) ?? [];
    count(found);
    return found;
  });
}
