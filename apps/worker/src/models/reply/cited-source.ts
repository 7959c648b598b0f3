import type { Source } from '@turnwire/core/protocol';

export const MOST_SOURCES = 200;

const MOST_URL_CHARS = 2048;
const MOST_TITLE_CHARS = 300;

/** What a provider says of a page. Nothing checks its types on the way here. */
export interface Citation {
  url?: unknown;
  title?: unknown;
}

/** Clients make links of sources, so only a web address is one. */
export function sourceOf({ url, title }: Citation): Source | undefined {
  if (typeof url !== 'string' || url.length > MOST_URL_CHARS) return undefined;
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) return undefined;
  const shown = typeof title === 'string' && title.slice(0, MOST_TITLE_CHARS).trim().toWellFormed();
  return { url: url.toWellFormed(), ...(shown && { title: shown }) };
}
