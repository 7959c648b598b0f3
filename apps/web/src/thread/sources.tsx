import type { Source } from '@turnwire/client';
import { type ReactNode, useState } from 'react';
import { Link } from '../markdown/elements.tsx';

const SHOWN_AT_FIRST = 6;

export function Sources({ sources = [] }: { sources?: Source[] }): ReactNode {
  const [all, setAll] = useState(false);
  if (sources.length === 0) return null;
  return (
    <div className="sources">
      <h3>Sources</h3>
      <ol aria-label="Sources">
        {(all ? sources : sources.slice(0, SHOWN_AT_FIRST)).map((source) => (
          <SourceCard key={source.url} {...source} />
        ))}
      </ol>
      {sources.length > SHOWN_AT_FIRST && (
        <button type="button" className="fold" aria-expanded={all} onClick={() => setAll(!all)}>
          {all ? 'Show fewer sources' : `Show all ${sources.length} sources`}
        </button>
      )}
    </div>
  );
}

/** The host comes from the address and stands apart, because a title can claim to be anyone. */
function SourceCard({ url, title }: Source): ReactNode {
  const address = /^https?:\/\//i.test(url) && URL.canParse(url) ? new URL(url) : undefined;
  const name = <bdi>{title?.trim() || url}</bdi>;
  return (
    <li>
      {address ? <Link href={url}>{name}</Link> : name}
      {address && <small>{address.host.replace(/^www\./, '')}</small>}
    </li>
  );
}
