import type { Chat, Session } from '@turnwire/client';
import { useCallback, useMemo } from 'react';
import { storedValue, useValue } from '../state/value.ts';
import type { LiveThread } from './live-thread.ts';

/** The texts of the open editors, by their prompts' ids. */
export type Edits = Map<string, string>;

const parse = (json: string): Edits => new Map(JSON.parse(json || '[]'));

/** Kept outside the editors, so that they outlast a reload, a change of branch and a look at another chat. */
export function useEdits({ info }: Session, chat: Chat): [Edits, LiveThread['setEdit']] {
  const name = `edits:${info.user_id ?? ''}:${chat.id}`;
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
