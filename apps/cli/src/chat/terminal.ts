import type { Chat, Session } from '@turnwire/client';
import type { Keyboard } from './keyboard.ts';
import type { Screen } from './screen.ts';

export interface Terminal {
  session: Session;
  chat: Chat;
  screen: Screen;
  keyboard: Keyboard;
}
