import type { Chat, ChatState } from '@turnwire/client';
import { useCallback, useEffect, useLayoutEffect, useState } from 'react';
import { hasCode, notice, report } from '../state/notice.ts';
import { sought } from '../state/route.ts';
import { useValue } from '../state/value.ts';
import type { LiveThread } from './live-thread.ts';
import type { Scroll } from './use-scroll.ts';

interface Target {
  id: string;
  button?: string;
}

/** Leads to a message that a search has found, or to a version that was just selected. */
export function useReveal(
  chat: Chat,
  { loaded }: ChatState,
  { content, hold }: Scroll,
): Pick<LiveThread, 'reveal' | 'foundId'> {
  const [target, setTarget] = useState<Target>();
  const found = useValue(sought);

  const reveal = useCallback(
    (id: string, button?: string) => void load(chat, id).then(() => setTarget({ id, button }), explain),
    [chat],
  );

  useEffect(() => {
    if (!loaded || found?.conversationId !== chat.id) return;
    sought.set(undefined);
    reveal(found.messageId);
  }, [chat, loaded, found, reveal]);

  useLayoutEffect(() => {
    const article = target && content.current?.querySelector(`[data-id="${CSS.escape(target.id)}"]`);
    if (!target || !(article instanceof HTMLElement)) return;
    if (target.button) article.querySelector<HTMLElement>(`[aria-label="${target.button}"]`)?.focus();
    else highlight(article);
    hold();
  }, [target, content, hold]);

  return { reveal, foundId: target?.button ? undefined : target?.id };
}

/** Pages back to a message. Where the active branch lacks it, its own branch becomes the active one. */
async function load(chat: Chat, id: string): Promise<void> {
  const isMissing = (): boolean => !chat.getState().messages.some((message) => message.id === id);
  async function pageBack(): Promise<void> {
    while (isMissing() && chat.getState().hasMore) await chat.loadOlder();
  }
  await pageBack();
  if (isMissing()) await chat.select(id.replace(/\.reply$/, ''));
  await pageBack();
}

function explain(error: unknown): void {
  if (hasCode(error, 'busy'))
    notice.set('That message is in another version. Try again when the reply has ended.');
  else report(error);
}

function highlight(article: HTMLElement): void {
  article.scrollIntoView({ block: 'start' });
  article.focus({ preventScroll: true });
  const backgroundColor = 'color-mix(in srgb, var(--accent) 14%, transparent)';
  article.animate([{ backgroundColor }, { backgroundColor, offset: 0.6 }, {}], 2000);
}
