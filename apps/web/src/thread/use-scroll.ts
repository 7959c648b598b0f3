import type { Chat, ChatState } from '@turnwire/client';
import { type RefObject, useCallback, useLayoutEffect, useRef, useState } from 'react';
import { report } from '../state/notice.ts';

const NEAR_END_PX = 40;
const NEAR_START_PX = 600;

export interface Scroll {
  viewport: RefObject<HTMLDivElement | null>;
  content: RefObject<HTMLDivElement | null>;
  /** The reader has scrolled up, and the view no longer follows the reply. */
  away: boolean;
  toEnd(): void;
  /** Stops following the end, until the view is there again. */
  hold(): void;
  onScroll(): void;
}

/** Follows the end of the thread, and loads older messages near its start without moving what is in view. */
export function useScroll(chat: Chat, { messages }: ChatState): Scroll {
  const viewport = useRef<HTMLDivElement>(null);
  const content = useRef<HTMLDivElement>(null);
  const [away, setAway] = useState(false);
  const place = useRef({ following: true, top: 0, loading: false });
  const first = useRef<{ element: HTMLElement; top: number }>(undefined);

  const toEnd = useCallback(() => {
    const view = viewport.current;
    if (!view) return;
    view.scrollTop = view.scrollHeight;
    Object.assign(place.current, { following: true, top: view.scrollTop });
    setAway(false);
  }, []);

  const hold = useCallback(() => {
    place.current.following = false;
  }, []);

  const onScroll = useCallback(() => {
    const view = viewport.current;
    if (!view) return;
    const now = place.current;
    const gap = view.scrollHeight - view.clientHeight - view.scrollTop;
    // Growth opens a gap too, and shrinking moves the view up too. Only the reader does both.
    if (view.scrollTop < now.top && gap > 1) now.following = false;
    else if (gap <= 1 || (view.scrollTop > now.top && gap < NEAR_END_PX)) now.following = true;
    now.top = view.scrollTop;
    setAway(!now.following);

    // Until the first messages are drawn, the view is near its start only because it is empty.
    if (!first.current || view.scrollTop > NEAR_START_PX || now.loading) return;
    now.loading = true;
    chat
      .loadOlder()
      .catch(report)
      .finally(() => {
        now.loading = false;
      });
  }, [chat]);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => {
      // The reader may have moved in this very frame, before its scroll event.
      if (viewport.current?.scrollTop !== place.current.top) onScroll();
      if (place.current.following) toEnd();
      onScroll();
    });
    for (const { current } of [viewport, content]) if (current) observer.observe(current);
    return () => observer.disconnect();
  }, [toEnd, onScroll]);

  // Safari has no scroll anchoring, and no browser anchors at the very top.
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new first message is the trigger
  useLayoutEffect(() => {
    const view = viewport.current;
    if (view && first.current?.element.isConnected) {
      view.scrollTop += first.current.element.offsetTop - first.current.top;
      place.current.top = view.scrollTop;
    } else toEnd();
    const element = content.current?.querySelector('article');
    first.current = element ? { element, top: element.offsetTop } : undefined;
  }, [messages[0]?.id]);

  return { viewport, content, away, toEnd, hold, onScroll };
}
