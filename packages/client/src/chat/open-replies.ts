import { isFinished, type Message, type MessagePage } from '@turnwire/core/protocol';
import { findTurn, searchHistory } from './history.ts';
import type { Outbox } from './outbox.ts';
import { LiveReply } from './reply.ts';

interface Sources {
  outbox: Outbox;
  lifetime: AbortSignal;
  readPage(before?: string): Promise<MessagePage>;
  cancel(promptId: string): Promise<void>;
}

/** The replies that somebody waits for, by the ids of their prompts. */
export class OpenReplies extends Map<string, LiveReply> {
  readonly #sources: Sources;

  constructor(sources: Sources) {
    super();
    this.#sources = sources;
  }

  track(promptId: string): LiveReply {
    const { lifetime, cancel } = this.#sources;
    const known = this.get(promptId);
    if (known && !known.ended) return known;
    const reply = new LiveReply(promptId, () => cancel(promptId));
    if (lifetime.aborted) reply.fail(lifetime.reason);
    else this.set(promptId, reply);
    return reply;
  }

  /** Makes sure that a reply cannot wait for events that have already gone by. */
  locate(reply: LiveReply, messages: Message[]): void {
    const { outbox, readPage } = this.#sources;
    const { promptId } = reply;
    if (findTurn(messages, promptId)) {
      outbox.remove(promptId);
      reply.accept();
    } else if (!outbox.has(promptId)) {
      searchHistory(readPage, promptId).then(
        (found) => {
          reply.accept();
          if (found.reply_to && isFinished(found)) reply.update(found);
        },
        (error) => reply.fail(error),
      );
    }
  }

  /** Brings each reply up to date, and forgets those that have ended. */
  update(messages: Message[]): void {
    for (const [promptId, reply] of this) {
      const found = findTurn(messages, promptId);
      if (found?.reply_to) reply.update(found);
      if (reply.ended) this.delete(promptId);
    }
  }
}
