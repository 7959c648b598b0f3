import type { FileInfo } from '@turnwire/client';
import { Pencil } from 'lucide-react';
import { memo, type ReactNode, use, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { focusComposer } from '../composer/focus.ts';
import { CopyButton } from '../markdown/copy-button.tsx';
import { IconButton } from '../shell/icon-button.tsx';
import { PromptEditor } from './actions/prompt-editor.tsx';
import { VersionSwitcher } from './actions/version-switcher.tsx';
import { FileList } from './files/file-list.tsx';
import { Live } from './live-thread.ts';
import { PromptWait, type Wait } from './waits.tsx';

// Well over the eight lines that a folded prompt shows, so no measuring is needed.
const FOLD_CHARS = 1000;
const FOLD_LINES = 12;

interface Props {
  id: string;
  text: string;
  files?: FileInfo[];
  versions?: string[];
  /** Why it has no reply yet, or why its edit is not saved yet. */
  wait?: Wait;
  /** The text in its editor, while that is open. */
  edit?: string;
}

export const Prompt = memo(function Prompt({ id, text, files, versions, wait, edit }: Props): ReactNode {
  const live = use(Live);
  const editButton = useRef<HTMLButtonElement>(null);

  function openEditor(): void {
    live?.holdScroll();
    live?.setEdit(id, text);
  }

  function closeEditor(): void {
    flushSync(() => live?.setEdit(id));
    if (editButton.current) editButton.current.focus();
    else focusComposer();
  }

  return (
    <article className="prompt" data-id={id} data-wait={wait} tabIndex={-1}>
      <h2 className="unseen">{live ? 'You' : 'User'}</h2>
      <FileList files={files} />
      {edit !== undefined ? (
        <PromptEditor
          promptId={id}
          text={edit}
          hasFiles={!!files?.length}
          wait={wait}
          onCancel={closeEditor}
        />
      ) : (
        <>
          {(text.trim() || !files?.length) && <Bubble text={text} isFound={live?.foundId === id} />}
          <footer>
            {wait && <PromptWait promptId={id} wait={wait} />}
            {!wait && text && <CopyButton label="Copy prompt" read={() => text} />}
            {!wait && live && <IconButton ref={editButton} icon={Pencil} label="Edit" onClick={openEditor} />}
            <VersionSwitcher promptId={id} versions={versions} />
          </footer>
        </>
      )}
    </article>
  );
});

function Bubble({ text, isFound }: { text: string; isFound: boolean }): ReactNode {
  const holdScroll = use(Live)?.holdScroll;
  const [open, setOpen] = useState(false);
  const long = text.length > FOLD_CHARS || text.trim().split('\n').length > FOLD_LINES;

  // The words that were sought may lie under the fold.
  useLayoutEffect(() => {
    if (isFound) setOpen(true);
  }, [isFound]);

  function toggle({ currentTarget }: { currentTarget: Element }): void {
    holdScroll?.();
    flushSync(() => setOpen(!open));
    if (open) currentTarget.scrollIntoView({ block: 'nearest' });
  }

  return (
    <div className="balloon">
      <p className="bubble" dir="auto" data-folded={long && !open ? '' : undefined}>
        {text}
      </p>
      {long && (
        <button type="button" className="fold" aria-expanded={open} onClick={toggle}>
          {open ? 'Show less' : 'Show more'}
        </button>
      )}
    </div>
  );
}
