import { useState, useSyncExternalStore } from 'react';
import type { Chat } from 'turnwire/client';

export function Conversation({ chat }: { chat: Chat }) {
  const { messages, connection, error } = useSyncExternalStore(chat.subscribe, chat.getState);
  const [refusal, setRefusal] = useState('');

  function send(form: FormData) {
    const text = String(form.get('text'));
    setRefusal('');
    chat.send(text).accepted.catch(({ message }) => setRefusal(`“${text}” was not sent. ${message}`));
  }

  return (
    <>
      <div role="log">
        <div>
          {messages.map(({ id, role, text, tool_calls, error }) => (
            <article key={id} className={role}>
              {tool_calls?.map(({ id, name, status }) => (
                <small key={id}>{`${name}: ${status}`}</small>
              ))}
              {text || '…'}
              {error && <small>{error.message}</small>}
            </article>
          ))}
        </div>
      </div>
      <small role="status">{error?.message ?? (connection === 'open' ? refusal : 'Connecting…')}</small>
      <form action={send}>
        <input name="text" aria-label="Message" placeholder="Ask about tea" autoComplete="off" required />
        <button type="submit">Send</button>
      </form>
    </>
  );
}
