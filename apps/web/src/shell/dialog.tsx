import { type ReactNode, type SubmitEvent, useEffect, useId, useRef, useState } from 'react';
import { describe } from '../state/notice.ts';

interface Props {
  heading: string;
  action: string;
  isDangerous: boolean;
  disabled?: boolean;
  /** Where this fails, the dialog stays open and says why. */
  onSubmit(): Promise<unknown>;
  onDone(): void;
  onClose(): void;
  children: ReactNode;
}

export function Dialog({
  heading,
  action,
  isDangerous,
  disabled,
  onSubmit,
  onDone,
  onClose,
  children,
}: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const headingId = useId();
  const [problem, setProblem] = useState<string>();
  useEffect(() => dialog.current?.showModal(), []);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      await onSubmit();
      dialog.current?.close();
      onDone();
    } catch (error) {
      setProblem(describe(error));
    }
  }

  return (
    <dialog ref={dialog} aria-labelledby={headingId} onClose={onClose}>
      <form onSubmit={submit}>
        <h2 id={headingId}>{heading}</h2>
        {children}
        {problem && (
          <p className="problem" role="alert">
            {problem}
          </p>
        )}
        <div className="actions">
          <button type="button" className="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button
            type="submit"
            className={isDangerous ? 'button danger' : 'button primary'}
            disabled={disabled}
          >
            {action}
          </button>
        </div>
      </form>
    </dialog>
  );
}
