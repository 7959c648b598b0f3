import type { Message } from '@turnwire/client';
import { RefreshCw, RotateCw } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { focusComposer } from '../../composer/focus.ts';
import { IconButton } from '../../shell/icon-button.tsx';
import { hasCode, notice, report } from '../../state/notice.ts';
import { sendPrompt } from '../../state/unsent.ts';
import { BUSY_HINT, Live } from '../live-thread.ts';

/** Regenerate, or Retry after a failure. Both put a new version in the place of the turn. */
export function AskAgain({ prompt, failed }: { prompt: Message; failed?: boolean }): ReactNode {
  const live = use(Live);
  if (!live) return null;
  const { chat, options, busy } = live;

  function ask(): void {
    // `busy` is as old as the last render, and a double click is quicker.
    if (busy || chat.getState().pending.length > 0) return;
    notice.set(undefined);
    focusComposer();
    chat.regenerate(prompt.id, options).accepted.catch((error: unknown) => {
      if (failed && hasCode(error, 'upgrade_pending', 'too_many_versions')) {
        // Where there can be no new version, a new turn still gets the user an answer.
        sendPrompt(chat, prompt.text, { ...options, files: prompt.files?.map(({ id }) => id) });
      } else if (!hasCode(error, 'cancelled')) report(error);
    });
  }

  const shared = { 'aria-disabled': busy, onClick: ask, ...(busy && { title: BUSY_HINT }) };
  if (!failed) return <IconButton icon={RefreshCw} label="Regenerate" {...shared} />;
  return (
    <button type="button" className="button" {...shared}>
      <RotateCw /> Retry
    </button>
  );
}
