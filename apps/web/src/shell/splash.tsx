import type { ReactNode } from 'react';
import { signIn } from '../state/access.ts';
import { Logo } from './logo.tsx';
import { SecretForm } from './secret-form.tsx';

export function Splash({ problem }: { problem?: string }): ReactNode {
  if (!problem) return null;
  return (
    <main className="splash" role="status">
      <Logo size={44} />
      <h1>Waiting for the gateway</h1>
      <p>{problem}</p>
      <p>This page keeps trying.</p>
    </main>
  );
}

export function TokenForm(): ReactNode {
  return (
    <SecretForm label="Session token" refusal="That token is unknown, or has expired." onSubmit={signIn}>
      <h1>Enter your session token</h1>
      <p>
        This gateway is private. Its operator makes tokens with <code>POST /token</code>.
      </p>
    </SecretForm>
  );
}
