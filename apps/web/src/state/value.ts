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

/** A string that outlives a reload. Where storage is blocked or full, it lasts as long as the page. */
export function storedValue(area: 'localStorage' | 'sessionStorage', name: string): Value<string> {
  // Gateways behind different prefixes of one origin share its storage.
  const key = `turnwire${hostSignsIn ? '-widget' : ''}:${new URL('.', location.href).pathname}:${name}`;
  // A user whom the widget's host has signed in is that tab's alone: its next page may have another, or none.
  if (hostSignsIn) area = 'sessionStorage';
  const memory = createValue('');
  let usable = true;
  return {
    subscribe: memory.subscribe,
    get() {
      try {
        // Read each time, because another tab may have written.
        if (usable) return window[area].getItem(key) ?? '';
      } catch {
        usable = false;
      }
      return memory.get();
    },
    set(next) {
      try {
        if (next) window[area].setItem(key, next);
        else window[area].removeItem(key);
      } catch {
        usable = false;
      }
      memory.set(next);
    },
  };
}

export function useValue<T>(value: Value<T>): T {
  return useSyncExternalStore(value.subscribe, value.get);
}
