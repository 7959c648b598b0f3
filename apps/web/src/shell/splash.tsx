import type { ReactNode } from 'react';
import { signIn, UNKNOWN_TOKEN } from '../state/access.ts';
import { hostSignsIn } from '../state/host.ts';
import { Logo } from './logo.tsx';
import { SecretForm } from './secret-form.tsx';

export function Splash({ problem }: { problem?: string }): ReactNode {
  if (!problem) return null;
  return (
    <main className="splash">
      <Logo size={44} />
      <h1>Waiting for the gateway</h1>
      <p role="status">{problem}</p>
      <p>This page keeps trying.</p>
    </main>
  );
}

export function Refused({ problem, onSkip }: { problem: string; onSkip(): void }): ReactNode {
  const advice = hostSignsIn
    ? 'Reload the page to sign in again.'
    : 'Open a new sign-in link, or enter a token.';
  const words = (
    <>
      <h1>You are not signed in</h1>
      <p role="alert">
        {problem} {advice}
      </p>
    </>
  );
  if (hostSignsIn) return <main className="splash">{words}</main>;
  const skip = (
    <button type="button" className="button" onClick={onSkip}>
      Go on without it
    </button>
  );
  return (
    <SecretForm label="Session token" refusal={UNKNOWN_TOKEN} onSubmit={signIn} footer={skip}>
      {words}
    </SecretForm>
  );
}

export function TokenForm(): ReactNode {
  return (
    <SecretForm label="Session token" refusal={UNKNOWN_TOKEN} onSubmit={signIn}>
      <h1>Enter your session token</h1>
      <p>
        This gateway is private. Its operator makes tokens with <code>POST /token</code>.
      </p>
    </SecretForm>
  );
}
