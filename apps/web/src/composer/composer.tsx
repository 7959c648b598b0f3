import type { Chat, Session } from '@turnwire/client';
import { ArrowUp, Square } from 'lucide-react';
import { type ReactNode, type SyntheticEvent, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { IconButton } from '../shell/icon-button.tsx';
import { type Attachment, draftOf } from '../state/drafts.ts';
import { attach, detach, isRefused, isUploading, retry } from '../state/uploads.ts';
import { useValue } from '../state/value.ts';
import { AttachmentItem } from './attachment-item.tsx';
import { FIELD_ID, focusComposer } from './focus.ts';
import { AttachButton, PasteAndDrop } from './incoming-files.tsx';
import { isSendKey, isTouchScreen } from './keys.ts';
import { useKeyboardInset } from './use-keyboard-inset.ts';

interface Props {
  session: Session;
  chat: Chat;
  onSend(text: string, fileIds?: string[]): void;
  /** Given while there is a turn to stop. */
  onStop?(): void;
  children: ReactNode;
}

export function Composer({ session, chat, onSend, onStop, children }: Props): ReactNode {
  const draft = draftOf(chat.id);
  const { text, attachments } = useValue(draft.content);
  const wanted = attachments.filter((attachment) => !isRefused(attachment));
  const canSend = text.trim() !== '' || wanted.length > 0;
  /** Send was pressed while files were on their way. A change to the prompt takes that back. */
  const [waitsFor, setWaitsFor] = useState<string[]>();
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(focusComposer, []);
  useKeyboardInset();

  // biome-ignore lint/correctness/useExhaustiveDependencies: the height follows the text
  useLayoutEffect(() => {
    if (!field.current || CSS.supports('field-sizing', 'content')) return;
    field.current.style.height = 'auto';
    field.current.style.height = `${field.current.scrollHeight}px`;
  }, [text]);

  useEffect(() => {
    if (!waitsFor || attachments.some(isUploading)) return;
    setWaitsFor(undefined);
    if (waitsFor.every((key) => attachments.some((each) => each.key === key && each.info))) send();
  });

  function send(): void {
    const files = attachments.flatMap(({ info }) => info ?? []);
    draft.discard();
    onSend(text, files.length > 0 ? files.map(({ id }) => id) : undefined);
  }

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    if (!canSend) return;
    for (const attachment of wanted) retry(session, draft, attachment);
    if (wanted.every(({ info }) => info)) send();
    else setWaitsFor(wanted.map(({ key }) => key));
    focusComposer();
  }

  function write(next: string): void {
    setWaitsFor(undefined);
    draft.change({ text: next });
  }

  function addFiles(files: File[]): void {
    setWaitsFor(undefined);
    attach(session, draft, files);
    focusComposer();
  }

  function remove(attachment: Attachment): void {
    setWaitsFor(undefined);
    detach(session, chat, draft, attachment);
    focusComposer();
  }

  function tryAgain(attachment: Attachment): void {
    retry(session, draft, attachment);
    focusComposer();
  }

  function stop(): void {
    onStop?.();
    focusComposer();
  }

  return (
    <form className="composer" onSubmit={submit}>
      <PasteAndDrop onFiles={addFiles} />
      {attachments.length > 0 && (
        <ul className="attachments" aria-label="Attachments">
          {attachments.map((attachment) => (
            <AttachmentItem
              key={attachment.key}
              session={session}
              attachment={attachment}
              onRemove={() => remove(attachment)}
              onRetry={() => tryAgain(attachment)}
            />
          ))}
        </ul>
      )}
      <textarea
        ref={field}
        id={FIELD_ID}
        aria-label="Message"
        placeholder={onStop ? 'Queue another message' : 'Write a message'}
        enterKeyHint={isTouchScreen() ? 'enter' : 'send'}
        dir="auto"
        rows={1}
        value={text}
        onChange={(event) => write(event.target.value)}
        onKeyDown={(event) => isSendKey(event) && submit(event)}
      />
      <div className="controls">
        <AttachButton onFiles={addFiles} />
        <div className="pickers">{children}</div>
        <span className="send-note" aria-live="polite">
          {waitsFor && 'Sends after the upload'}
        </span>
        {onStop && <IconButton icon={Square} label="Stop" className="stop" onClick={stop} />}
        <IconButton icon={ArrowUp} label="Send" type="submit" className="send" disabled={!canSend} />
      </div>
    </form>
  );
}
