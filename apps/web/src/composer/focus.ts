import { isTouchScreen } from './keys.ts';

export const FIELD_ID = 'prompt';

/** Also the place for the focus when the button that had it is about to vanish. */
export function focusComposer(): void {
  // On a touch screen this would raise the keyboard over the reply.
  if (!isTouchScreen()) document.getElementById(FIELD_ID)?.focus();
}
