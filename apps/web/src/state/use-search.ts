import type { SearchResults, Session } from '@turnwire/client';
import { useEffect, useState } from 'react';
import { describe } from './notice.ts';

const PAGE_SIZE = 25;
const MAX_RESULTS = 1000;
const TYPING_PAUSE_MS = 200;

interface Search {
  /** The last answer, with the query that it is for. It stays until the next has come, so nothing flickers. */
  found?: SearchResults & { query: string };
  problem?: string;
  /** Missing where no more can be had. */
  showMore?(): void;
  retry(): void;
}

export function useSearch(session: Session, query: string): Search {
  const [answer, setAnswer] = useState<Pick<Search, 'found' | 'problem'>>({});
  const [wanted, setWanted] = useState<{ query: string; limit: number }>();

  useEffect(() => {
    const timer = setTimeout(setWanted, TYPING_PAUSE_MS, { query, limit: PAGE_SIZE });
    return () => clearTimeout(timer);
  }, [query]);

  useEffect(() => {
    if (!wanted) return;
    let isCurrent = true;
    session.search(wanted.query, wanted).then(
      (results) => isCurrent && setAnswer({ found: { ...results, query: wanted.query } }),
      (error: unknown) => isCurrent && setAnswer({ problem: describe(error) }),
    );
    return () => {
      isCurrent = false;
    };
  }, [session, wanted]);

  const ask = (limit: number): void => setWanted({ query, limit: Math.min(limit, MAX_RESULTS) });
  const shown = answer.found?.results.length ?? 0;
  return {
    ...answer,
    showMore: answer.found?.has_more && shown < MAX_RESULTS ? () => ask(shown * 2) : undefined,
    retry: () => ask(PAGE_SIZE),
  };
}
