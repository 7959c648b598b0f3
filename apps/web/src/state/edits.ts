import type { Chat, Session } from '@turnwire/client';
import { useCallback, useMemo } from 'react';
import { storedNames, storedValue, useValue } from './value.ts';

/** The texts of the open editors, by their prompts' ids. */
export type Edits = Map<string, string>;
/** Keeps what is being written in a prompt's editor. Without a text, the editor closes. */
export type SetEdit = (promptId: string, text?: string) => void;

const NAME_PREFIX = 'edits:';

const parse = (json: string): Edits => new Map(JSON.parse(json || '[]'));

/** Kept outside the editors, so that they outlast a reload, a change of branch and a look at another chat. */
export function useEdits({ info }: Session, chat: Chat): [Edits, SetEdit] {
  const name = `${NAME_PREFIX}${info.user_id ?? ''}:${chat.id}`;
  const stored = useMemo(() => storedValue('sessionStorage', name), [name]);
  const setEdit = useCallback(
    (promptId: string, text?: string) => {
      const edits = parse(stored.get());
      if (text === undefined) edits.delete(promptId);
      else edits.set(promptId, text);
      stored.set(edits.size > 0 ? JSON.stringify([...edits]) : '');
    },
    [stored],
  );
  const json = useValue(stored);
  return [useMemo(() => parse(json), [json]), setEdit];
}

/** Open editors belong to one tab, so each tab has to erase its own. */
export function forgetEdits(): void {
  for (const name of storedNames('sessionStorage')) {
    if (name.startsWith(NAME_PREFIX)) storedValue('sessionStorage', name).set('');
  }
}
