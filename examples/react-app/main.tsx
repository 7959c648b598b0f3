import { useActionState } from 'react';
import { createRoot } from 'react-dom/client';
import { restoreSession, TurnwireError } from 'turnwire/client';
import { Conversation } from './conversation.tsx';
import type { Tools } from './turnwire.config.ts';

const root = createRoot(document.getElementById('root') as HTMLElement);
try {
  // There is no token: the browser sends the login's cookie.
  const session = await restoreSession({ url: '/chat' });
  const chat = session.open<Tools>(session.info.conversation_id, {
    tools: {
      set_theme({ theme }) {
        document.documentElement.style.colorScheme = theme;
        return `The page is now ${theme}.`;
      },
    },
  });
  root.render(<Conversation chat={chat} />);
} catch (error) {
  const isSignedOut = error instanceof TurnwireError && error.code === 'unauthorized';
  root.render(isSignedOut ? <SignIn /> : <p role="alert">{String(error)}</p>);
}

function SignIn() {
  const [notice, askForLink] = useActionState(async (_: string, form: FormData) => {
    const headers = { 'content-type': 'application/json' };
    const body = JSON.stringify({ email: form.get('email') });
    return (await fetch('/login', { method: 'POST', headers, body })).text();
  }, 'This login is a demo. It sends no mail.');

  return (
    <>
      <p role="status">{notice}</p>
      <form action={askForLink}>
        <input name="email" type="email" aria-label="Email" placeholder="you@example.com" required />
        <button type="submit">Sign in</button>
      </form>
    </>
  );
}
