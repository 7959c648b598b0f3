import type { Conversation, SearchResult } from '../../protocol/index.ts';
import { toConversation } from '../conversations/conversations.ts';

/** A read of turns ends with the one that passes this size, so that none holds up a store or the gateway. */
export const SPAN_BYTES = 64 * 1024;

/** A conversation at one moment. Its turns have all the numbers from `first` to `last`. */
export interface Outline {
  conversation: Conversation;
  first: number;
  last: number;
  /** The end of the active branch. */
  tip: number;
}

/** `state` has the fields of a conversation's hash. */
export function toOutline(id: string, state: Record<string, string | null | undefined>): Outline {
  const { first, accepted, tip } = state;
  return {
    conversation: toConversation(id, state),
    first: Number(first),
    last: Number(accepted),
    tip: Number(tip ?? accepted),
  };
}

/** Its texts are JSON, as stored for clients. So a hidden prompt's text is not among them. */
export interface TurnRecord {
  turn: number;
  parent: number | null;
  prompt: string;
  reply: string | null;
  feedback: string | null;
}

export interface Findings {
  /** Newest first. Of equal times: by conversation id, then the later turn, then the reply. */
  results: SearchResult[];
  partial: boolean;
}

/** One owner's history, in the store that has all of it. Reading it moves nothing into Redis. */
export interface HistorySource {
  /** The conversations' ids, the last used first. */
  list(): Promise<string[]>;
  outline(id: string): Promise<Outline | undefined>;
  /** The next few turns. There are none once the chat is cleared or deleted. */
  readFrom(outline: Outline, turn: number): Promise<TurnRecord[]>;
  /** The newest `count` messages that hold all the folded words. */
  find(words: string[], count: number): Promise<Findings>;
}
