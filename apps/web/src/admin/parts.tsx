import type { ReactNode } from 'react';
import type { Pages } from './load.ts';

export function Problem({ text }: { text?: string }): ReactNode {
  return (
    text && (
      <p className="failure" role="alert">
        {text}
      </p>
    )
  );
}

/** The first column names a row. Without rows there is no table. */
export function Table({
  label,
  columns,
  children,
}: {
  label: string;
  columns: string[];
  children: ReactNode[];
}): ReactNode {
  if (children.length === 0) return null;
  return (
    <div className="card rows">
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

/** Where a list ends: what went wrong, that it is empty, or the way to its next page. */
export function More({ pages, empty }: { pages: Pages<unknown>; empty: string }): ReactNode {
  const { items, state, problem, loadMore } = pages;
  if (state === 'whole') return items.length === 0 && <p className="empty">{empty}</p>;
  if (items.length === 0 && !problem) return <p className="empty loading">Loading…</p>;
  return (
    <>
      <Problem text={problem} />
      <button type="button" className="button more" aria-disabled={state === 'loading'} onClick={loadMore}>
        {problem ? 'Try again' : 'Show older'}
      </button>
    </>
  );
}
