import { storedValue } from './value.ts';

/** A guest whom a sign-in has replaced. Their token is the only way to their chats. */
interface KeptGuest {
  token: string;
  /** What they had written and not sent. */
  text: string;
}

const stored = storedValue('localStorage', 'guest');

export function keptGuest(): KeptGuest | undefined {
  return stored.get() ? JSON.parse(stored.get()) : undefined;
}

export function keepGuest(guest: KeptGuest | undefined): void {
  stored.set(guest ? JSON.stringify(guest) : '');
}
