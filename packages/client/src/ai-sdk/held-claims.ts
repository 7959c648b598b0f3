import type { Chat } from '../index.ts';

/** A claim lives as long as its socket. These sockets stay open, with no stream, while the page runs a call. */
export class HeldClaims {
  readonly #chats = new Set<Chat>();

  hold(chat: Chat, isRunning: () => boolean): void {
    if (!isRunning()) return;
    this.#chats.add(chat);
    chat.subscribe(() => {
      if (chat.getState().connection === 'closed') this.#chats.delete(chat);
      else if (!isRunning()) chat.close();
    });
  }

  holds(chat: Chat): boolean {
    return this.#chats.has(chat);
  }

  get holdsAny(): boolean {
    return this.#chats.size > 0;
  }

  drop(): void {
    for (const chat of this.#chats) chat.close();
  }
}
