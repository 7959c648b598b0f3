import { type ReactNode, use, useState } from 'react';
import { focusComposer } from '../../composer/focus.ts';
import { describe, hasCode, report } from '../../state/notice.ts';
import { Live } from '../live-thread.ts';
import { WAITS, type Wait } from '../waits.tsx';
import { TextForm } from './text-form.tsx';

interface Props {
  promptId: string;
  text: string;
  hasFiles: boolean;
  /** Set from saving until the gateway has the new version. */
  wait?: Wait;
  onCancel(): void;
}

/** Stays open until the gateway has the edit, so that a refusal loses nothing. */
export function PromptEditor({ promptId, text, hasFiles, wait, onCancel }: Props): ReactNode {
  const live = use(Live);
  const [problem, setProblem] = useState<string>();
  if (!live) return null;
  const { chat, options, busy, setEdit } = live;
  const unsent = (): string | undefined =>
    chat.getState().pending.find(({ replaces }) => replaces === promptId)?.id;

  async function save(): Promise<void> {
    if (unsent()) return;
    setProblem(undefined);
    try {
      // Only a reply that the user was warned of is stopped.
      await chat.edit(promptId, text, { ...options, when_busy: busy ? 'interrupt' : undefined }).accepted;
      setEdit(promptId);
      focusComposer();
    } catch (error) {
      if (!hasCode(error, 'cancelled', 'closed')) setProblem(`Not saved. ${describe(error)}`);
    }
  }

  function cancel(): void {
    const id = unsent();
    if (id) chat.cancel(id).catch(report);
    onCancel();
  }

  return (
    <TextForm
      field={{
        'aria-label': 'Edit prompt',
        value: text,
        readOnly: wait !== undefined,
        rows: Math.min(text.split('\n').length + 1, 12),
        onChange: (event) => setEdit(promptId, event.target.value),
      }}
      action="Save"
      dismissal="Cancel"
      ready={!wait && (hasFiles || text.trim() !== '')}
      onSubmit={save}
      onDismiss={cancel}
    >
      {problem ? (
        <p className="problem" role="alert">
          {problem}
        </p>
      ) : (
        <p role="status">{wait ? WAITS[wait] : busy && 'Saving stops the reply, and any queued prompts.'}</p>
      )}
    </TextForm>
  );
}
