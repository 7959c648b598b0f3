import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { StandardSchemaV1 } from '@standard-schema/spec';

export interface Check {
  schemaText: string;
  valueText: string;
}

export type Verdict = { issues: StandardSchemaV1.Issue[] } | { failure: string };

const waiting: { check: Check; settle: (verdict: Verdict) => void }[] = [];
let thread: Worker | undefined;
let isBusy = false;

/** Rejects where the schema takes too long, or too much memory. The thread starts with the first check. */
export async function checkInThread(check: Check): Promise<StandardSchemaV1.Issue[]> {
  const verdict = await new Promise<Verdict>((settle) => {
    waiting.push({ check, settle });
    if (!isBusy) void workOff();
  });
  if ('failure' in verdict) throw new Error(verdict.failure);
  return verdict.issues;
}

async function workOff(): Promise<void> {
  isBusy = true;
  for (let next = takeSmallest(); next; next = takeSmallest()) next.settle(await ask(next.check));
  isBusy = false;
}

/** So one client's many large schemas do not hold up everyone's tool calls. */
function takeSmallest(): (typeof waiting)[number] | undefined {
  const sizeOf = ({ schemaText, valueText }: Check): number => schemaText.length + valueText.length;
  return waiting.sort((a, b) => sizeOf(a.check) - sizeOf(b.check)).shift();
}

async function ask(check: Check): Promise<Verdict> {
  try {
    thread ??= startThread();
    thread.postMessage(check);
    // Only while someone listens does the thread keep the process alive.
    const [verdict] = await once(thread, 'message');
    return verdict;
  } catch (error) {
    thread = undefined;
    return { failure: (error as Error).message };
  }
}

function startThread(): Worker {
  const options = { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: 256 } };
  // The tests run this file unbundled, and Node 20 reads no TypeScript.
  const source = JSON.stringify(new URL('thread.ts', import.meta.url));
  const started = import.meta.url.endsWith('.ts')
    ? new Worker(`require('tsx/cjs/api').require(${source}, ${source})`, { ...options, eval: true })
    : new Worker(new URL('schema-thread.js', import.meta.url), options);
  started.unref();
  return started.on('error', () => {
    thread = undefined;
  });
}
