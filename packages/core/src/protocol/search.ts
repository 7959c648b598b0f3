import { z } from 'zod';

export const SearchResult = z.object({
  conversation_id: z.string(),
  message_id: z.string(),
  title: z.string().nullable(),
  snippet: z.string().describe('Plain text from around the first match. An ellipsis marks each cut.'),
  role: z.enum(['user', 'assistant']),
  created_at: z.iso.datetime(),
});
export type SearchResult = z.infer<typeof SearchResult>;

export const SearchResults = z.object({
  results: z.array(SearchResult),
  has_more: z.boolean().describe('More messages match than `limit` allows.'),
  partial: z.boolean().describe('Only recent history was searched.'),
});
export type SearchResults = z.infer<typeof SearchResults>;

/**
 * Text as search compares it: a message holds a word where its folded text contains the folded word. The archive
 * stores the result, so that no database's locale has a say. A change here must therefore rewrite those rows.
 */
export function foldForSearch(text: string): string {
  return (
    text
      // Normalizing sorts each run of accents, in quadratic time. This joiner ends a run, as in UAX #15.
      .replace(/[\p{M}\uff9e\uff9f]{30}/gu, '$&\u034f')
      .normalize('NFKD')
      // Down, up and down again takes ẞ to ß to ss, and ı to i.
      .toLowerCase()
      .toUpperCase()
      .toLowerCase()
      .replaceAll('ς', 'σ')
      // The dot that İ leaves behind, and the marks that only choose how an emoji is drawn.
      .replace(/(?<=i)\u0307|\ufe0e|\ufe0f/g, '')
      .normalize('NFC')
      // PostgreSQL stores neither. No capital is left that the Z could be taken for.
      .replaceAll('\0', 'Z')
      .replace(/\p{Surrogate}/gu, '\ufffd')
  );
}
