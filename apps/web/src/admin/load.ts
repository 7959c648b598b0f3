import { useEffect, useState } from 'react';
import { describe } from '../state/notice.ts';
import { ask } from './api.ts';

const PAGE = 50;

export interface Pages<Item> {
  /** Newest first. */
  items: Item[];
  state: 'loading' | 'partial' | 'whole';
  problem?: string;
  loadMore(): void;
}

/** A list that is read a page at a time. `itemsOf` and `idOf` must be the same at each render. */
export function usePages<Page extends { has_more: boolean }, Item>(
  path: string,
  itemsOf: (page: Page) => Item[],
  idOf: (item: Item) => string,
): Pages<Item> {
  const [list, setList] = useState<Omit<Pages<Item>, 'loadMore'>>({ items: [], state: 'loading' });

  useEffect(() => {
    if (list.state !== 'loading') return;
    const { items } = list;
    const last = items.at(-1);
    ask<Page>(`${path}?${new URLSearchParams({ limit: String(PAGE), before: last ? idOf(last) : '' })}`).then(
      (page) => setList({ items: [...items, ...itemsOf(page)], state: page.has_more ? 'partial' : 'whole' }),
      (error) => setList({ items, state: 'partial', problem: describe(error) }),
    );
  }, [list, path, itemsOf, idOf]);

  return { ...list, loadMore: () => setList({ items: list.items, state: 'loading' }) };
}

export const ownId = ({ id }: { id: string }): string => id;

export function useResource<Resource>(path: string): { resource?: Resource; problem?: string } {
  const [state, setState] = useState({});
  useEffect(() => {
    ask(path).then(
      (resource) => setState({ resource }),
      (error) => setState({ problem: describe(error) }),
    );
  }, [path]);
  return state;
}
