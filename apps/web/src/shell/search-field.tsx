import { Search } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import { flushSync } from 'react-dom';

interface Props {
  query: string;
  onChange(query: string): void;
  /** Brings the field into view, where it is in a closed drawer. */
  onReveal(): void;
}

export function SearchField({ query, onChange, onReveal }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);

  const onShortcut = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 'k' || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    event.preventDefault();
    flushSync(onReveal);
    input.current?.focus();
    input.current?.select();
  });
  useEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);

  return (
    <search className="search-field">
      <Search />
      <input
        ref={input}
        type="search"
        aria-label="Search"
        aria-keyshortcuts="Control+K Meta+K"
        placeholder="Search"
        dir="auto"
        value={query}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Escape' || !query || event.nativeEvent.isComposing) return;
          event.preventDefault();
          onChange('');
        }}
      />
    </search>
  );
}
