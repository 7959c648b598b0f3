import { foldForSearch, type Message, Refusal, type SearchResult } from '../../protocol/index.ts';

/** Each word is one more pass over the owner's history. */
const MAX_WORDS = 32;
const [LEAD, TRAIL] = [60, 120];

/** Built for the first result, so that no process pays for it at its start. */
let characters: Intl.Segmenter | undefined;

/** The folded words of a query. Only blanks part them: nothing else has a meaning of its own. */
export function wordsOf(query: string): string[] {
  const words = [...new Set(foldForSearch(query).match(/\S+/g))];
  if (words.length > 0 && words.length <= MAX_WORDS) return words;
  throw new Refusal('invalid_request', `q: must have 1 to ${MAX_WORDS} words.`);
}

export function holdsAll(text: string, words: string[]): boolean {
  const folded = foldForSearch(text);
  return words.every((word) => folded.includes(word));
}

export function toResult(
  conversationId: string,
  title: string | null,
  { id, role, text, created_at }: Message,
  words: string[],
): SearchResult {
  // A slice keeps its whole message in memory, and a clone does not.
  const snippet = structuredClone(snippetOf(text, words));
  return { conversation_id: conversationId, message_id: id, title, snippet, role, created_at };
}

/** The text around the first of the words, cut between characters as a reader sees them. */
function snippetOf(text: string, words: string[]): string {
  const folded = foldForSearch(text);
  const [word = ''] = words.toSorted((a, b) => folded.indexOf(a) - folded.indexOf(b));
  characters ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  const segments = characters.segment(text);
  const found = unfold(text, segments, folded.indexOf(word));

  const first = found > LEAD ? segments.containing(found - LEAD) : undefined;
  const from = first ? first.index + first.segment.length : 0;
  const to = segments.containing(found + word.length + TRAIL)?.index ?? text.length;
  return (from > 0 ? '…' : '') + text.slice(from, to) + (to < text.length ? '…' : '');
}

/** Folding changes lengths, so this bisects for the place in `text` that an offset in its folded form came from. */
function unfold(text: string, segments: Intl.Segments, foldedOffset: number): number {
  let [from, to, left] = [0, text.length, foldedOffset];
  for (;;) {
    const middle = segments.containing((from + to) >> 1)?.index ?? from;
    if (middle <= from) return from;
    const { length } = foldForSearch(text.slice(from, middle));
    if (length > left) to = middle;
    else [from, left] = [middle, left - length];
  }
}
