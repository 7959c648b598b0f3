import type { SearchResults as Results, SearchResult, Session } from '@turnwire/client';
import type { ReactNode } from 'react';
import { routeTo, sought } from '../state/route.ts';
import { useSearch } from '../state/use-search.ts';
import { titleOf } from './title-of.ts';

/** A row has two lines, and the match must be in them. */
const LONG_LEAD = /^.+?\s(?=.{12,24}$)|^.+?(?=.{16}$)/su;

interface Props {
  session: Session;
  query: string;
  onOpen(): void;
}

export function SearchResults({ session, query, onOpen }: Props): ReactNode {
  const { found, problem, showMore, retry } = useSearch(session, query);

  function open({ conversation_id, message_id }: SearchResult): void {
    sought.set({ conversationId: conversation_id, messageId: message_id });
    onOpen();
  }

  return (
    <div className="search-results">
      <p role="status" className={problem && 'problem'}>
        {problem ? `The search failed. ${problem}` : summaryOf(found)}
      </p>
      {problem && (
        <button type="button" className="quiet" onClick={retry}>
          Search again
        </button>
      )}
      <ul aria-label="Results">
        {found?.results.map((result) => (
          <li key={`${result.conversation_id} ${result.message_id}`}>
            <a href={routeTo(result.conversation_id)} onClick={() => open(result)}>
              <strong dir="auto">{titleOf(result)}</strong>
              <span dir="auto">{marked(result.snippet, found.query)}</span>
            </a>
          </li>
        ))}
      </ul>
      {showMore && (
        <button type="button" className="quiet" onClick={showMore}>
          Show more
        </button>
      )}
    </div>
  );
}

function summaryOf(found: Results | undefined): string {
  if (!found) return 'Searching…';
  const { length } = found.results;
  const count = `${length || 'No'}${found.has_more ? '+' : ''} ${length === 1 ? 'result' : 'results'}`;
  return found.partial ? `${count} in recent chats` : count;
}

function marked(snippet: string, query: string): ReactNode[] {
  const words = query
    .normalize()
    .split(/\s+/)
    .sort((a, b) => b.length - a.length);
  const pattern = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|');
  const [lead = '', ...parts] = snippet.normalize().split(new RegExp(`(${pattern})`, 'iu'));
  return [
    parts.length > 0 && lead.length > 24 ? lead.replace(LONG_LEAD, '…') : lead,
    // biome-ignore lint/suspicious/noArrayIndexKey: a part is nothing but its place
    ...parts.map((part, index) => (index % 2 ? part : <mark key={index}>{part}</mark>)),
  ];
}
