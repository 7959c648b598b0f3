import type { Chat, FileInfo } from '@turnwire/client';
import { Clock } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { report } from '../state/notice.ts';
import { focusComposer } from './composer.tsx';
import { FileNames } from './references.tsx';

const WAITS = {
  sending: 'Sending…',
  offline: 'Sends when the connection is back',
  limited: 'Rate limit reached. Sends shortly',
  delayed: 'The gateway is busy. Sends shortly',
  queued: 'Queued',
  next: 'Queued for a worker',
};
export type Wait = keyof typeof WAITS;

interface Props {
  /** Absent where someone other than its author reads the thread. */
  chat?: Chat;
  id: string;
  text: string;
  files?: FileInfo[];
  /** Why it has no reply yet. */
  wait?: Wait;
}

export const Prompt = memo(function Prompt({ chat, id, text, files, wait }: Props): ReactNode {
  function cancel(): void {
    chat?.cancel(id).catch(report);
    focusComposer();
  }

  return (
    <article className="prompt" data-wait={wait}>
      <h2 className="unseen">{chat ? 'You' : 'User'}</h2>
      <FileNames files={files} />
      {(text.trim() || !files) && (
        <p className="bubble" dir="auto">
          {text}
        </p>
      )}
      {wait && (
        <p className="wait">
          <Clock /> {WAITS[wait]}
          <button type="button" onClick={cancel}>
            Cancel
          </button>
        </p>
      )}
    </article>
  );
});
