import type { Chat } from '@turnwire/client';
import type { Keyboard } from './keyboard.ts';
import type { Screen } from './screen.ts';

export interface Terminal {
  chat: Chat;
  screen: Screen;
  keyboard: Keyboard;
}
