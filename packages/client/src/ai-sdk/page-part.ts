import type { UIMessage } from 'ai';
import type { Chat, Message, ToolCall } from '../index.ts';
import { offeredCalls } from '../tools/tools.ts';
import { toolPartsOf } from './messages.ts';
import { pageCalls } from './page-answers.ts';

/** The page's part in one reply: which calls are its to run, and whether the stream must end for it to answer. */
export class PagePart {
  readonly #chat: Chat;
  /** The socket may still show these as waiting, though the page has just answered them. */
  readonly #decided: string[];
  readonly #answered: string[];
  readonly #own: Set<string>;
  /** By call: the offer that was last tried. */
  readonly #tried = new Map<string, string | undefined>();

  constructor(chat: Chat, shown: UIMessage | undefined) {
    const idsOf = (parts: { toolCallId: string }[]): string[] => parts.map(({ toolCallId }) => toolCallId);
    this.#chat = chat;
    this.#decided = idsOf(toolPartsOf(shown).filter(({ state }) => state === 'approval-responded'));
    this.#answered = idsOf(pageCalls(shown).filter(({ state }) => state.startsWith('output-')));
    this.#own = new Set(idsOf(pageCalls(shown)));
  }

  /** Resolves to the calls that have just become the page's. */
  async claim(message: Message): Promise<ToolCall[]> {
    const offers = offeredCalls(message).filter(
      ({ id, offered_at }) => !this.#own.has(id) && this.#tried.get(id) !== offered_at,
    );
    for (const { id, offered_at } of offers) this.#tried.set(id, offered_at);
    const outcomes = await Promise.all(offers.map(({ id }) => this.#chat.claim(id)));
    const won = offers.filter((_call, index) => outcomes[index]);
    for (const { id } of won) this.#own.add(id);
    return won;
  }

  /** The calls that the page runs, and has given no output for. */
  unanswered(message: Message | undefined): ToolCall[] {
    return offeredCalls(message).filter(({ id }) => this.#own.has(id) && !this.#answered.includes(id));
  }

  /** The AI SDK sends an output or a decision only once its stream has ended, and a decision only with its step whole. */
  isAwaited(message: Message): boolean {
    if (this.unanswered(message).length > 0) return true;
    const isBusy = message.tool_calls?.some(
      ({ id, status }) =>
        status === 'running' ||
        status === 'awaiting_result' ||
        (status === 'awaiting_approval' && this.#decided.includes(id)),
    );
    return message.status === 'awaiting_approval' && !isBusy;
  }
}
