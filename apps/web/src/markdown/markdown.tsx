import { Component, memo, type ReactNode, useEffect, useRef, useState } from 'react';
import ReactMarkdown, { type Options } from 'react-markdown';
import type { Processor } from 'unified';
import { CodeLabel, ELEMENTS } from './elements.tsx';
import { onDemand, useOnDemand } from './on-demand.ts';
import { extend, whole } from './sections.ts';
import { parse } from './syntax/parse.ts';

const HIGHLIGHTER = onDemand(() => import('./highlight.ts'));
const NAMES_LANGUAGE = /(?:```|~~~) *\w/;
const FOOTNOTES: Options['remarkRehypeOptions'] = {
  footnoteLabelProperties: { className: ['unseen'] },
  // The address's fragment names the conversation, so no link can lead to a place in the page.
  footnoteBackContent: () => [],
};

interface Props {
  text: string;
  /** More text may follow. */
  streaming?: boolean;
}

export const Markdown = memo(function Markdown({ text, streaming }: Props): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  useEffect(() => rankHeadings(root.current));
  if (!text) return null;
  return (
    <div ref={root} className="markdown">
      <PlainOnError text={text}>
        <Sections text={text} streaming={streaming} />
      </PlainOnError>
    </div>
  );
});

export function JsonBlock({ label, value }: { label: string; value: unknown }): ReactNode {
  // No line of JSON can start with a backtick, so nothing in it can close the fence.
  return (
    <CodeLabel value={label}>
      <Section text={`\`\`\`json\n${JSON.stringify(value ?? null, null, 2)}\n\`\`\``} />
    </CodeLabel>
  );
}

function Sections({ text, streaming }: Props): ReactNode {
  const [sections, setSections] = useState(() => whole(text));
  if (sections.text !== text) setSections(extend(sections, text));
  return sections.parts.map((part, index, { length }) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: parts are only ever appended
    <Section key={index} text={part} streaming={streaming && index === length - 1} />
  ));
}

const Section = memo(function Section({ text, streaming }: Props): ReactNode {
  const highlighter = useOnDemand(HIGHLIGHTER, NAMES_LANGUAGE.test(text));
  function parser(this: Processor): void {
    this.parser = () => parse(text, streaming);
  }
  return (
    <ReactMarkdown
      remarkPlugins={[parser]}
      remarkRehypeOptions={FOOTNOTES}
      rehypePlugins={highlighter?.plugins}
      components={ELEMENTS}
    >
      {text}
    </ReactMarkdown>
  );
});

/** Models skip levels. A screen reader gets an outline without gaps, below the heading that names the speaker. */
function rankHeadings(root: HTMLElement | null): void {
  let above: string[] = [];
  for (const heading of root?.querySelectorAll('h3, h4, h5, h6') ?? []) {
    above = [...above.filter((tag) => tag < heading.tagName), heading.tagName];
    const level = String(2 + above.length);
    if (heading.ariaLevel !== level) heading.ariaLevel = level;
  }
}

/** Deep enough nesting overflows the renderer's stack. That must not take the page with it. */
class PlainOnError extends Component<{ text: string; children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    return this.state.failed ? <p className="source">{this.props.text}</p> : this.props.children;
  }
}
