import type { Chat, Session } from '@turnwire/client';
import { ArrowUp, Square } from 'lucide-react';
import { type ReactNode, type SyntheticEvent, useEffect, useLayoutEffect, useRef } from 'react';
import { IconButton } from '../shell/icon-button.tsx';
import { draft } from '../state/unsent.ts';
import { useValue } from '../state/value.ts';
import { isSendKey, isTouchScreen } from './keys.ts';

const FIELD_ID = 'prompt';

interface Props {
  session?: Session;
  chat?: Chat;
  onSend(text: string): void;
  /** Given while there is a turn to stop. */
  onStop?(): void;
  children: ReactNode;
}

/** Also the place for the focus when the button that had it is about to vanish. */
export function focusComposer(): void {
  // On a touch screen this would raise the keyboard over the reply.
  if (!isTouchScreen()) document.getElementById(FIELD_ID)?.focus();
}

export function Composer({ onSend, onStop, children }: Props): ReactNode {
  const text = useValue(draft);
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(focusComposer, []);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the height follows the text
  useLayoutEffect(() => {
    if (!field.current || CSS.supports('field-sizing', 'content')) return;
    field.current.style.height = 'auto';
    field.current.style.height = `${field.current.scrollHeight}px`;
  }, [text]);

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    if (!text.trim()) return;
    draft.set('');
    onSend(text);
    focusComposer();
  }

  function stop(): void {
    onStop?.();
    focusComposer();
  }

  return (
    <form className="composer" onSubmit={submit}>
      <textarea
        ref={field}
        id={FIELD_ID}
        aria-label="Message"
        placeholder={onStop ? 'Queue another message' : 'Write a message'}
        enterKeyHint={isTouchScreen() ? 'enter' : 'send'}
        dir="auto"
        rows={1}
        value={text}
        onChange={(event) => draft.set(event.target.value)}
        onKeyDown={(event) => isSendKey(event) && submit(event)}
      />
      <div className="controls">
        <div className="pickers">{children}</div>
        {onStop && <IconButton icon={Square} label="Stop" className="stop" onClick={stop} />}
        <IconButton icon={ArrowUp} label="Send" type="submit" className="send" disabled={!text.trim()} />
      </div>
    </form>
  );
}
