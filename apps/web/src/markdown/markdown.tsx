import { Component, memo, type ReactNode, useState } from 'react';
import ReactMarkdown from 'react-markdown';
import rehypeHighlight from 'rehype-highlight';
import remarkGfm from 'remark-gfm';
import { CodeLabel, ELEMENTS } from './elements.tsx';
import { extend, whole } from './sections.ts';

// Made once. Given as a plugin, it would register every language again for each render.
const highlight = rehypeHighlight();
const REHYPE = [() => highlight];
const REMARK = [remarkGfm];

interface Props {
  text: string;
  /** More text may follow. */
  streaming?: boolean;
}

export const Markdown = memo(function Markdown({ text }: Props): ReactNode {
  const [sections, setSections] = useState(() => whole(text));
  if (sections.text !== text) setSections(extend(sections, text));
  if (!text) return null;
  return (
    <div className="markdown" dir="auto">
      <PlainOnError text={text}>
        {sections.parts.map((part, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: parts are only ever appended
          <Section key={index} text={part} />
        ))}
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

const Section = memo(function Section({ text }: { text: string }): ReactNode {
  return (
    <ReactMarkdown remarkPlugins={REMARK} rehypePlugins={REHYPE} components={ELEMENTS}>
      {text}
    </ReactMarkdown>
  );
});

/** Deep enough nesting overflows the renderer's stack. That must not take the page with it. */
class PlainOnError extends Component<{ text: string; children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    return this.state.failed ? <p>{this.props.text}</p> : this.props.children;
  }
}
