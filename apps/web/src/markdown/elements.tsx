import { Image } from 'lucide-react';
import { type ComponentProps, createContext, type ReactNode, use, useRef } from 'react';
import type { Components, ExtraProps } from 'react-markdown';
import { CopyButton } from './copy-button.tsx';
import { Formula } from './formula.tsx';

/** Set where a code block's heading is not its language. */
export const CodeLabel = createContext<string | undefined>(undefined);

/** Any other target, a relative one included, could run script or act on this origin. */
const isSafe = (url: string | undefined): boolean => /^(https?:\/\/|mailto:)/i.test(url ?? '');

export function Link({ href, children }: ComponentProps<'a'>): ReactNode {
  if (!isSafe(href)) return children;
  return (
    <a href={href} title={href} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  );
}

/** Loading an image would let a reply send the conversation, in the URL, to anyone. */
function ImageLink({ src, alt }: ComponentProps<'img'>): ReactNode {
  return (
    <Link href={src}>
      <Image /> {alt || 'Image'}
    </Link>
  );
}

function CodeBlock({ node, children }: ComponentProps<'pre'> & ExtraProps): ReactNode {
  const pre = useRef<HTMLPreElement>(null);
  const code = node?.children[0];
  const language =
    code?.type === 'element' && /language-([^,]+)/.exec(String(code.properties.className))?.[1];
  return (
    <figure className="code">
      <figcaption>
        {use(CodeLabel) ?? (language || 'text')}
        <CopyButton label="Copy code" read={() => pre.current?.textContent.replace(/\n$/, '') ?? ''} />
      </figcaption>
      <pre ref={pre} tabIndex={0}>
        {children}
      </pre>
    </figure>
  );
}

function Table({ children }: ComponentProps<'table'>): ReactNode {
  return (
    <div className="table" tabIndex={0}>
      <table>{children}</table>
    </div>
  );
}

/** The corner of a table is often empty, and then heads nothing. */
function HeaderCell({ node, ...props }: ComponentProps<'th'> & ExtraProps): ReactNode {
  return props.children ? <th {...props} /> : <td />;
}

function TaskBox({ checked }: ComponentProps<'input'>): ReactNode {
  return <input type="checkbox" checked={checked} disabled aria-label={checked ? 'Done' : 'To do'} />;
}

// A reply's headings rank below the one that names its speaker.
export const ELEMENTS: Components & { formula: typeof Formula } = {
  a: Link,
  img: ImageLink,
  pre: CodeBlock,
  table: Table,
  th: HeaderCell,
  input: TaskBox,
  formula: Formula,
  h1: 'h3',
  h2: 'h3',
  h3: 'h4',
  h4: 'h5',
};
