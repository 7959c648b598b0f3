import type { Message, Usage } from '@turnwire/client';
import type { ReactNode } from 'react';
import { CopyButton } from '../markdown/copy-button.tsx';
import { AskAgain } from './actions/ask-again.tsx';
import { Thumbs } from './actions/feedback.tsx';

const ENDINGS: Record<string, string> = { length: 'Cut off at the length limit', content_filter: 'Filtered' };
const count = new Intl.NumberFormat().format;

export function ReplyFooter({ message, prompt }: { message: Message; prompt?: Message }): ReactNode {
  const { text, status, finish_reason, agent, model, usage } = message;
  const ending = status === 'cancelled' ? 'Stopped' : ENDINGS[finish_reason ?? ''];
  return (
    <footer className="facts">
      {text && <CopyButton label="Copy reply" read={() => text} />}
      {prompt && status !== 'failed' && <AskAgain prompt={prompt} />}
      {status !== 'failed' && <Thumbs reply={message} />}
      <p>
        {ending && <span className="ending">{ending}</span>}
        {agent && agent !== 'default' && <span>{agent}</span>}
        {model && <span>{model}</span>}
        {usage && usage.total_tokens > 0 && <span>{describeUsage(usage)}</span>}
      </p>
    </footer>
  );
}

function describeUsage({ input_tokens, output_tokens, estimated }: Usage): string {
  return `${estimated ? 'about ' : ''}${count(input_tokens)} tokens in, ${count(output_tokens)} out`;
}
