import { useSyncExternalStore } from 'react';
import { hostSignsIn } from './host.ts';

/** State that lives outside the component tree. */
export interface Value<T> {
  get(): T;
  set(next: T): void;
  subscribe(listener: () => void): () => void;
}

export function createValue<T>(initial: T): Value<T> {
  let current = initial;
  const listeners = new Set<() => void>();
  return {
    get: () => current,
    set(next) {
      current = next;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

type Area = 'localStorage' | 'sessionStorage';

// Gateways behind different prefixes of one origin share its storage.
const KEY_PREFIX = `turnwire${hostSignsIn ? '-widget' : ''}:${new URL('.', location.href).pathname}:`;

/** A user whom the widget's host has signed in is that tab's alone: its next page may have another, or none. */
const storage = (area: Area): Storage => window[hostSignsIn ? 'sessionStorage' : area];

/** A string that outlives a reload. Where storage is blocked or full, it lasts as long as the page. */
export function storedValue(area: Area, name: string): Value<string> {
  const key = KEY_PREFIX + name;
  const memory = createValue('');
  let usable = true;
  return {
    subscribe: memory.subscribe,
    get() {
      try {
        // Read each time, because another tab may have written.
        if (usable) return storage(area).getItem(key) ?? '';
      } catch {
        usable = false;
      }
      return memory.get();
    },
    set(next) {
      try {
        if (next) storage(area).setItem(key, next);
        else storage(area).removeItem(key);
      } catch {
        usable = false;
      }
      memory.set(next);
    },
  };
}

export function isStorageDenied(): boolean {
  try {
    return !storage('localStorage');
  } catch {
    return true;
  }
}

/** The names of all stored values, also those that other tabs and earlier visits have set. */
export function storedNames(area: Area): string[] {
  try {
    const keys = Object.keys(storage(area)).filter((key) => key.startsWith(KEY_PREFIX));
    return keys.map((key) => key.slice(KEY_PREFIX.length));
  } catch {
    return [];
  }
}

export function onStoredByOtherTab(listener: (name: string, change: StorageEvent) => void): void {
  addEventListener('storage', (change) => {
    if (change.key?.startsWith(KEY_PREFIX)) listener(change.key.slice(KEY_PREFIX.length), change);
  });
}

export function useValue<T>(value: Value<T>): T {
  return useSyncExternalStore(value.subscribe, value.get);
}
