// The entry of the thread that checks values against JSON Schemas.
import { parentPort } from 'node:worker_threads';
import type { Check, Verdict } from './check-in-thread.ts';
import { compileJsonSchema, type FindIssues } from './compile.ts';

// Compiled, a schema takes about a hundred times the room of its text.
const MAX_CACHED_SCHEMAS = 200;
const MAX_CACHED_CHARS = 300_000;

/** By the schema's text, the one that was used last at the end. */
const cache = new Map<string, FindIssues>();

function compiled(schemaText: string): FindIssues {
  const findIssues = cache.get(schemaText) ?? compileJsonSchema(JSON.parse(schemaText));
  cache.delete(schemaText);
  cache.set(schemaText, findIssues);
  let chars = [...cache.keys()].reduce((sum, text) => sum + text.length, 0);
  for (const oldest of cache.keys()) {
    if (cache.size <= MAX_CACHED_SCHEMAS && chars <= MAX_CACHED_CHARS) break;
    cache.delete(oldest);
    chars -= oldest.length;
  }
  return findIssues;
}

function judge({ schemaText, valueText }: Check): Verdict {
  try {
    return { issues: compiled(schemaText)(JSON.parse(valueText)) };
  } catch (error) {
    return { failure: (error as Error).message };
  }
}

parentPort?.on('message', (check: Check) => parentPort?.postMessage(judge(check)));
