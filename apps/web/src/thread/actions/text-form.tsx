import type { ComponentProps, KeyboardEvent, ReactNode, SyntheticEvent } from 'react';
import { isComposing, isSendKey } from '../../composer/keys.ts';

interface Props {
  field: ComponentProps<'textarea'>;
  action: string;
  dismissal: string;
  ready: boolean;
  onSubmit(): void;
  onDismiss(): void;
  /** A line beside the buttons. */
  children?: ReactNode;
}

function focusAtEnd(field: HTMLTextAreaElement | null): void {
  field?.setSelectionRange(field.value.length, field.value.length);
  field?.focus();
}

/** A form inside the thread. Its Enter is the composer's, and Escape dismisses it. */
export function TextForm({
  field,
  action,
  dismissal,
  ready,
  onSubmit,
  onDismiss,
  children,
}: Props): ReactNode {
  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    if (ready) onSubmit();
  }

  function dismissOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    // Or it would close the widget too.
    event.preventDefault();
    if (!isComposing(event)) onDismiss();
  }

  return (
    <form className="text-form" onSubmit={submit} onKeyDown={dismissOnEscape}>
      <textarea
        ref={focusAtEnd}
        dir="auto"
        onKeyDown={(event) => isSendKey(event) && submit(event)}
        {...field}
      />
      <div className="actions">
        {children}
        <button type="button" className="button" onClick={onDismiss}>
          {dismissal}
        </button>
        <button type="submit" className="button primary" aria-disabled={!ready}>
          {action}
        </button>
      </div>
    </form>
  );
}
