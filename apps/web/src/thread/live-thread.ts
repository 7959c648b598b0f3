import type { Chat, SendOptions, Session } from '@turnwire/client';
import { createContext } from 'react';
import type { SetEdit } from '../state/edits.ts';

export interface LiveThread {
  session: Session;
  chat: Chat;
  /** For a new version of a turn: the model and the agent that are picked now. */
  options: SendOptions;
  /** The gateway changes no branch while a turn is unfinished. */
  busy: boolean;
  offline: boolean;
  /** The message that a search has led to. */
  foundId?: string;
  setEdit: SetEdit;
  /** Brings a message into view once it is there, and gives the focus to its button of that name. */
  reveal(messageId: string, button?: string): void;
  /** Stops following the end, so that a longer branch does not carry the view away. */
  holdScroll(): void;
}

/** Absent in the console, where a thread is only read. */
export const Live = createContext<LiveThread | undefined>(undefined);

export const BUSY_HINT = 'Wait for the reply, or stop it';
