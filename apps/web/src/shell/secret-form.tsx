import { type ReactNode, type SubmitEvent, useState } from 'react';
import { describe, hasCode } from '../state/notice.ts';
import { Logo } from './logo.tsx';

interface Props {
  label: string;
  /** What to say where the gateway does not know the secret. */
  refusal: string;
  onSubmit(secret: string): Promise<void>;
  children: ReactNode;
  footer?: ReactNode;
}

export function SecretForm({ label, refusal, onSubmit, children, footer }: Props): ReactNode {
  const [secret, setSecret] = useState('');
  const [problem, setProblem] = useState<string>();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onSubmit(secret.trim()).catch((error: unknown) => {
      setProblem(hasCode(error, 'unauthorized') ? refusal : describe(error));
    });
  }

  return (
    <main className="splash">
      <Logo size={44} />
      {children}
      <form onSubmit={submit}>
        <input
          type="password"
          aria-label={label}
          aria-invalid={problem !== undefined}
          placeholder={label}
          autoComplete="off"
          // biome-ignore lint/a11y/noAutofocus: the page has nothing else to offer
          autoFocus
          required
          value={secret}
          onChange={(event) => setSecret(event.target.value)}
        />
        <button type="submit" className="button primary">
          Continue
        </button>
      </form>
      <p className="problem" role="alert">
        {problem}
      </p>
      {footer}
    </main>
  );
}
