import { useSyncExternalStore } from 'react';

const FIRST_PAUSE_MS = 2000;
const LONGEST_PAUSE_MS = 300_000;
const UNNEEDED: OnDemand<never> = { subscribe: () => ignore, read: () => undefined };

interface OnDemand<Module> {
  subscribe(notify: () => void): () => void;
  read(): Module | undefined;
}

/** A heavy module that is not part of the first load. A download that fails is tried again. */
export function onDemand<Module>(
  load: () => Promise<Module>,
  prepare?: (module: Module) => Promise<void>,
): OnDemand<Module> {
  let loaded: Module | undefined;
  let loading: Promise<void> | undefined;

  async function keepTrying(): Promise<void> {
    let failedUrl: string | undefined;
    for (let attempt = 0; !loaded; attempt++) {
      try {
        // A browser may remember that a URL failed. Those that do name it in the error.
        const module: Module = await (failedUrl
          ? import(/* @vite-ignore */ `${failedUrl}?${attempt}`)
          : load());
        await prepare?.(module);
        loaded = module;
      } catch (error) {
        failedUrl ??= /https?:\S+\.js$/.exec(String(error))?.[0];
        await pause(Math.min(FIRST_PAUSE_MS * 2 ** attempt, LONGEST_PAUSE_MS));
      }
    }
  }

  function subscribe(notify: () => void): () => void {
    loading ??= keepTrying();
    void loading.then(notify);
    return ignore;
  }

  return { subscribe, read: () => loaded };
}

/** The module, once it is there. The first caller that needs it starts the download. */
export function useOnDemand<Module>(module: OnDemand<Module>, needed = true): Module | undefined {
  const { subscribe, read } = needed ? module : UNNEEDED;
  return useSyncExternalStore(subscribe, read, read);
}

function ignore(): void {}

/** Ends early when the network comes back. */
function pause(ms: number): Promise<unknown> {
  return new Promise((resolve) => {
    setTimeout(resolve, ms);
    addEventListener('online', resolve, { once: true, signal: AbortSignal.timeout(ms) });
  });
}
