import type { Status } from '@turnwire/core/protocol';
import { useEffect } from 'react';
import { describe } from '../state/notice.ts';
import { createValue, useValue } from '../state/value.ts';
import { ask } from './api.ts';

export type Sample = Status['backlog'] & { at: number };

export const WINDOW_MS = 120_000;
const POLL_MS = 1000;

/** It outlives the overview, so that the plots keep their past. */
const watched = createValue<{ status?: Status; samples: Sample[]; problem?: string }>({ samples: [] });

/** Asks for as long as the caller is on screen. */
export function useStatus(): ReturnType<typeof watched.get> {
  useEffect(() => {
    let isWatching = true;
    void (async () => {
      while (isWatching) {
        if (!document.hidden) await poll();
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      }
    })();
    return () => {
      isWatching = false;
    };
  }, []);
  return useValue(watched);
}

async function poll(): Promise<void> {
  try {
    const status = await ask<Status>('v1/status');
    const at = Date.now();
    const recent = watched.get().samples.filter((sample) => sample.at >= at - WINDOW_MS);
    watched.set({ status, samples: [...recent, { ...status.backlog, at }] });
  } catch (error) {
    watched.set({ ...watched.get(), problem: `${describe(error)} These figures are not current.` });
  }
}
