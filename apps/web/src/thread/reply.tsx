import { type Chat, isFinished, type Message, type Usage } from '@turnwire/client';
import { ChevronRight, CircleAlert, RotateCw } from 'lucide-react';
import { Fragment, memo, type ReactNode, useState } from 'react';
import { CopyButton } from '../markdown/copy-button.tsx';
import { JsonBlock, Markdown } from '../markdown/markdown.tsx';
import { focusComposer } from './composer.tsx';
import { FileNames, Sources } from './references.tsx';
import { ToolCallCard } from './tool-call-card.tsx';

const ENDINGS: Record<string, string> = { length: 'Cut off at the length limit', content_filter: 'Filtered' };
const count = new Intl.NumberFormat().format;

interface Props {
  /** Absent where the thread is only read. */
  chat?: Chat;
  message: Message;
  /** What a retry sends again. */
  prompt?: Message;
  onRetry?(text: string, files?: string[]): void;
}

export const Reply = memo(function Reply({ chat, message, prompt, onRetry }: Props): ReactNode {
  const { text, status, reasoning, tool_calls: calls = [], output, error } = message;
  const closingText = text.slice(calls.at(-1)?.text_offset ?? 0);

  function retry(): void {
    onRetry?.(
      prompt?.text ?? '',
      prompt?.files?.map(({ id }) => id),
    );
    focusComposer();
  }

  return (
    <article className="reply" data-status={status} aria-busy={status === 'streaming'}>
      <h2 className="unseen">Assistant</h2>
      {reasoning && (
        <Reasoning text={reasoning} live={status === 'streaming' && !text && calls.length === 0} />
      )}
      {calls.map((call, index) => (
        <Fragment key={call.id}>
          <Markdown text={text.slice(calls[index - 1]?.text_offset ?? 0, call.text_offset)} />
          <ToolCallCard chat={chat} call={call} />
        </Fragment>
      ))}
      {output === undefined ? <Markdown text={closingText} /> : <JsonBlock label="Output" value={output} />}
      <FileNames files={message.files} />
      <Sources sources={message.sources} />
      {status === 'failed' && (
        <div className="failure">
          <CircleAlert />
          <p>
            {error?.message ?? 'The reply failed.'} <code>{error?.code}</code>
          </p>
          {prompt !== undefined && (
            <button type="button" className="button" onClick={retry}>
              <RotateCw /> Retry
            </button>
          )}
        </div>
      )}
      {status === 'streaming' && <div className="working" role="img" aria-label="Writing" />}
      {isFinished(message) && <Facts message={message} />}
    </article>
  );
});

function Reasoning({ text, live }: { text: string; live: boolean }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details className="reasoning" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {live ? 'Thinking…' : 'Reasoning'} <ChevronRight className="chevron" />
      </summary>
      {open && <Markdown text={text} />}
    </details>
  );
}

function Facts({
  message: { text, status, finish_reason, agent, model, usage },
}: {
  message: Message;
}): ReactNode {
  const ending = status === 'cancelled' ? 'Stopped' : ENDINGS[finish_reason ?? ''];
  return (
    <footer className="facts">
      {text && <CopyButton label="Copy reply" read={() => text} />}
      {ending && <span className="ending">{ending}</span>}
      {agent && agent !== 'default' && <span>{agent}</span>}
      {model && <span>{model}</span>}
      {usage && usage.total_tokens > 0 && <span>{describeUsage(usage)}</span>}
    </footer>
  );
}

function describeUsage({ input_tokens, output_tokens, estimated }: Usage): string {
  return `${estimated ? 'about ' : ''}${count(input_tokens)} tokens in, ${count(output_tokens)} out`;
}
