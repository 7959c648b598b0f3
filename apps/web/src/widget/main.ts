import { ChatFrame } from './chat-frame.ts';
import { createPanel } from './panel.ts';

declare global {
  interface Window {
    turnwire?: {
      open(): void;
      close(): void;
      /** Signs the host's user in, or hands over a fresh token. Without a token, signs them out. */
      setToken(token?: string | null): void;
    };
  }
}

function install({ src, dataset }: HTMLScriptElement): void {
  const panel = createPanel(() => frame.show());
  const frame = new ChatFrame(new URL('.', src), panel);
  frame.setToken(dataset.token);
  window.turnwire = { open: panel.open, close: panel.close, setToken: (token) => frame.setToken(token) };
}

// Not `window.turnwire` itself, which is also any element that has this id.
if (!window.turnwire?.setToken) install(document.currentScript as HTMLScriptElement);
