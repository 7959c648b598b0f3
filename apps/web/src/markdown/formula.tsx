import { type ReactNode, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { onDemand, useOnDemand } from './on-demand.ts';
import type { FormulaProps } from './syntax/formulas.ts';

const KATEX = onDemand(
  () => import('./typeset.ts'),
  ({ loadStyles }) => loadStyles(),
);

/** Shows its source until KaTeX has loaded, and for good if the TeX is broken. */
export function Formula({ tex, source, block, unfinished }: FormulaProps): ReactNode {
  const katex = useOnDemand(KATEX);
  const box = useRef<HTMLSpanElement>(null);
  const latest = useMemo(() => katex?.typeset(tex, block), [katex, tex, block]);
  // Half a formula is often broken. The last state that was not stays in view.
  const [html, setHtml] = useState(latest);
  if (latest !== html && (latest || !unfinished)) setHtml(latest);

  useLayoutEffect(() => {
    const element = box.current;
    if (!element || !html) return;
    katex?.fill(element, html);
    // Only a formula that scrolls is a stop for the Tab key.
    const observer = new ResizeObserver(() => {
      if (element.scrollWidth > element.clientWidth) element.tabIndex = 0;
      else element.removeAttribute('tabindex');
    });
    for (const part of [element, ...element.querySelectorAll('.base')]) observer.observe(part);
    return () => observer.disconnect();
  }, [katex, html]);

  const className = block ? 'formula block' : 'formula';
  if (html) return <span key="typeset" ref={box} className={className} />;
  return <span className={`${className} source`}>{katex && unfinished ? '…' : source}</span>;
}
