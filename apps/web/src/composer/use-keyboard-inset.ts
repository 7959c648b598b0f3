import { useEffect } from 'react';

/** Safari lays its on-screen keyboard over the page, where others shrink the page. This tells the styles how far. */
export function useKeyboardInset(): void {
  useEffect(() => {
    const { documentElement: root } = document;
    function measure(this: VisualViewport): void {
      // Zooming in shrinks the visible part too.
      const covered = this.scale > 1 ? 0 : root.clientHeight - this.height - this.offsetTop;
      root.style.setProperty('--keyboard', `${Math.max(0, Math.round(covered))}px`);
    }
    const listening = new AbortController();
    for (const type of ['resize', 'scroll'] as const) {
      visualViewport?.addEventListener(type, measure, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
}
