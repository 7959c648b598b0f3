import { readGuestToken, storeGuestToken } from './guest-token.ts';
import type { PageMessage, WidgetMessage } from './messages.ts';
import { create, type Panel } from './panel.ts';

/** A browser tells nobody that it has refused a frame. The sign is a page that has loaded and stays silent. */
const SILENCE_MS = 1500;

/** The chat page in the panel. Nothing is loaded before the panel is first opened. */
export class ChatFrame {
  readonly #gateway: URL;
  readonly #panel: Panel;
  readonly #hint: HTMLElement;
  #frame: HTMLIFrameElement | undefined;
  #isReady = false;
  #token = '';

  constructor(gateway: URL, panel: Panel) {
    this.#gateway = gateway;
    this.#panel = panel;
    const hint = `The chat could not be loaded. Check that ${gateway} is up, that its ALLOWED_ORIGINS lists ${origin}, and that this page's frame-src allows it.`;
    this.#hint = create('p', { role: 'alert', tabIndex: -1 }, hint);
    addEventListener('message', ({ source, origin, data }) => {
      if (origin === gateway.origin && source && source === this.#frame?.contentWindow) this.#receive(data);
    });
  }

  show(): void {
    if (!this.#frame || this.#hint.isConnected) this.#load();
    this.#frame?.focus();
    this.#post({ type: 'focus' });
  }

  setToken(token?: string | null): void {
    const wasSignedIn = Boolean(this.#token);
    this.#token = token ?? '';
    if (this.#frame && wasSignedIn !== Boolean(token)) this.#load();
    else this.#postToken();
  }

  #load(): void {
    const query = new URLSearchParams({ host: origin, ...(this.#token && { login: 'host' }) });
    const frame = create('iframe', {
      src: `${this.#gateway}?${query}`,
      // The page can read this as it starts, and no server sees it.
      name: readGuestToken(this.#gateway),
      title: 'Chat',
      allow: 'clipboard-write',
      onload: () => setTimeout(() => frame === this.#frame && this.#checkReady(), SILENCE_MS),
    });
    this.#frame = frame;
    this.#isReady = false;
    this.#panel.body.replaceChildren(frame);
  }

  #checkReady(): void {
    if (this.#isReady) return;
    console.error(`Turnwire: ${this.#hint.textContent}`);
    this.#panel.body.prepend(this.#hint);
    this.#hint.focus();
  }

  #receive(message: PageMessage): void {
    if (typeof message === 'object') storeGuestToken(this.#gateway, message.guestToken);
    if (message === 'close') this.#panel.close();
    if (message === 'expired') dispatchEvent(new Event('turnwire:expired'));
    if (message === 'ready') {
      this.#isReady = true;
      this.#hint.remove();
      this.#postToken();
    }
  }

  #postToken(): void {
    if (this.#token) this.#post({ type: 'token', token: this.#token });
  }

  #post(message: WidgetMessage): void {
    if (this.#isReady) this.#frame?.contentWindow?.postMessage(message, this.#gateway.origin);
  }
}
