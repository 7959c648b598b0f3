import type { KeyboardEvent } from 'react';

/** Safari ends a composition before the Enter that confirms it, and marks that key with this code alone. */
const IME_KEY_CODE = 229;

/** A phone or a tablet. A laptop with a touch screen is not one, because its main pointer is fine. */
export const isTouchScreen = (): boolean => matchMedia('(pointer: coarse)').matches;

/** Enter sends, except on a touch screen, whose keyboard has no other way to break a line. Ctrl or Cmd always sends. */
export function isSendKey({ key, keyCode, shiftKey, ctrlKey, metaKey, nativeEvent }: KeyboardEvent): boolean {
  if (key !== 'Enter' || nativeEvent.isComposing || keyCode === IME_KEY_CODE) return false;
  return ctrlKey || metaKey || !(shiftKey || isTouchScreen());
}
