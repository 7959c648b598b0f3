import type { UIMessage, UIMessageChunk } from 'ai';
import { withRetries } from '../http/retry.ts';
import type { Client } from '../index.ts';
import type { LoadFile } from './chunk-writer.ts';
import { Exchange, type Turn } from './exchange.ts';
import { toFilePart } from './file-parts.ts';
import { HeldClaims } from './held-claims.ts';
import { toolPartsOf } from './messages.ts';
import { passOnAnswers } from './page-answers.ts';
import { PagePart } from './page-part.ts';
import { replyChunks } from './reply-chunks.ts';
import { openPromptId, readPage } from './stored-turns.ts';

export type Chunks = ReadableStream<UIMessageChunk>;

/** Streams one conversation's replies to the page. */
export class ChatStreams {
  readonly session: Client;
  readonly chatId: string;
  readonly claims = new HeldClaims();
  last: Exchange | undefined;
  /** The prompt whose reply the page has not yet got whole. */
  owed: string | undefined;

  constructor(session: Client, chatId: string) {
    this.session = session;
    this.chatId = chatId;
  }

  /** Streams the turn that `begin` gives. `shown` is what the page has of its reply, with the page's answers. */
  open(begin: (stopped: AbortSignal) => Promise<Turn>, signal?: AbortSignal, shown?: UIMessage): Exchange {
    this.last = new Exchange(
      {
        begin: async (stopped) => this.#owe(await begin(stopped)),
        chunks: (turn, over) => this.#chunks(turn, over, shown),
        release: ({ chat }) => this.claims.holds(chat) || chat.close(),
      },
      signal,
    );
    return this.last;
  }

  /** Streams the reply to a prompt that is stored. */
  follow(promptId: string, signal?: AbortSignal, shown?: UIMessage): Chunks {
    const begin = async (): Promise<Turn> => {
      const chat = this.session.open(this.chatId);
      return { chat, reply: chat.follow(promptId) };
    };
    return this.open(begin, signal, shown).stream;
  }

  /** Streams the reply that is owed or under way, if there is one. */
  async resume(signal?: AbortSignal): Promise<Chunks | null> {
    // The page shows the reply, and is running one of its calls.
    if (this.claims.holdsAny) return null;
    const previous = this.last;
    previous?.leave();
    // History does not show a prompt that is still on its way.
    if (this.owed === undefined) await previous?.acknowledgement;
    const promptId =
      this.owed ?? openPromptId((await readPage(this.session, this.chatId, { limit: 1 })).messages);
    if (signal?.aborted) return null;
    // The page has sent meanwhile, and would take "nothing to resume" for the end of that reply.
    if (this.last !== previous) return this.resume(signal);
    return promptId ? this.follow(promptId, signal) : null;
  }

  close(): void {
    this.last?.leave();
    this.claims.drop();
  }

  #owe(turn: Turn): Turn {
    turn.reply.accepted.then(
      () => {
        this.owed = turn.reply.promptId;
      },
      () => {},
    );
    return turn;
  }

  async *#chunks(
    { chat, reply }: Turn,
    over: AbortSignal,
    shown?: UIMessage,
  ): AsyncGenerator<UIMessageChunk> {
    await passOnAnswers(chat, toolPartsOf(shown));
    const page = new PagePart(chat, shown);
    const loadFile: LoadFile = (file) => withRetries(() => toFilePart(this.session, file, over), over);
    for await (const chunk of replyChunks(reply, page, loadFile, shown)) {
      if (chunk.type === 'finish') {
        this.owed = undefined;
        this.claims.hold(chat, () => page.unanswered(reply.message).length > 0);
      }
      yield chunk;
    }
  }
}
