import type { ReactNode } from 'react';
import { Notice } from './shell/notice.tsx';
import { Refused, Splash, TokenForm } from './shell/splash.tsx';
import { Workspace } from './shell/workspace.tsx';
import { access } from './state/access.ts';
import { useValue } from './state/value.ts';

export function App(): ReactNode {
  const state = useValue(access);
  return (
    <>
      {state.status === 'starting' && <Splash problem={state.problem} />}
      {state.status === 'needs_token' && <TokenForm />}
      {state.status === 'refused' && <Refused problem={state.problem} onSkip={state.onSkip} />}
      {state.status === 'ready' && <Workspace key={state.user} session={state.session} />}
      <Notice />
    </>
  );
}
