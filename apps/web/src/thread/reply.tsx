import { isFinished, type Message } from '@turnwire/client';
import { ChevronRight, CircleAlert } from 'lucide-react';
import { Fragment, memo, type ReactNode, useState } from 'react';
import { JsonBlock, Markdown } from '../markdown/markdown.tsx';
import { AskAgain } from './actions/ask-again.tsx';
import { FileList, UnreadFiles } from './files/file-list.tsx';
import { ReplyFooter } from './reply-footer.tsx';
import { Sources } from './sources.tsx';
import { ToolCallCard } from './tool-call-card.tsx';
import { Progress } from './waits.tsx';

interface Props {
  message: Message;
  /** Absent where the user did not write it, and so cannot ask it again. */
  prompt?: Message;
}

export const Reply = memo(function Reply({ message, prompt }: Props): ReactNode {
  const { text, status, reasoning, tool_calls: calls = [], output, error } = message;
  const streaming = status === 'streaming';
  const closingText = text.slice(calls.at(-1)?.text_offset ?? 0);

  return (
    <article className="reply" data-id={message.id} tabIndex={-1} data-status={status} aria-busy={streaming}>
      <h2 className="unseen">Assistant</h2>
      {reasoning && <Reasoning text={reasoning} live={streaming && !text && calls.length === 0} />}
      {calls.map((call, index) => (
        <Fragment key={call.id}>
          <Markdown text={text.slice(calls[index - 1]?.text_offset ?? 0, call.text_offset)} />
          <ToolCallCard call={call} />
        </Fragment>
      ))}
      {output === undefined ? (
        <Markdown text={closingText} streaming={streaming} />
      ) : (
        <JsonBlock label="Output" value={output} />
      )}
      <FileList files={message.files} />
      <Sources sources={message.sources} />
      <UnreadFiles unread={message.unread_files} files={prompt?.files} />
      {status === 'failed' && (
        <div className="failure">
          <CircleAlert />
          <p>
            {error?.message ?? 'The reply failed.'} <code>{error?.code}</code>
          </p>
          {prompt && <AskAgain prompt={prompt} failed />}
        </div>
      )}
      {streaming && <Progress reply={message} />}
      {isFinished(message) && <ReplyFooter message={message} prompt={prompt} />}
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
      {open && <Markdown text={text} streaming={live} />}
    </details>
  );
}
