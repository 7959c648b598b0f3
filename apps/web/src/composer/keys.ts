import type { KeyboardEvent } from 'react';

/** Safari ends a composition before the Enter that confirms it, and marks that key with this code alone. */
const IME_KEY_CODE = 229;

/** A phone or a tablet. A laptop with a touch screen is not one, because its main pointer is fine. */
export const isTouchScreen = (): boolean => matchMedia('(pointer: coarse)').matches;

/** The key belongs to an input method. */
export function isComposing({ keyCode, nativeEvent }: KeyboardEvent): boolean {
  return nativeEvent.isComposing || keyCode === IME_KEY_CODE;
}

/** Enter sends, except on a touch screen, which has no other way to break a line. With Ctrl or Cmd it always does. */
export function isSendKey(event: KeyboardEvent): boolean {
  if (event.key !== 'Enter' || isComposing(event)) return false;
  return event.ctrlKey || event.metaKey || !(event.shiftKey || isTouchScreen());
}
