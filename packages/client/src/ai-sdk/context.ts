import type { UIMessage } from 'ai';

/** Joins what the page passes with a prompt into one object. A later part wins a name. */
export function contextOf(bodies: unknown[], metadata: unknown, prompt?: UIMessage): object | undefined {
  // The metadata of a prompt that was loaded from history is the gateway's own.
  const { created_at, status } = Object(prompt?.metadata);
  const parts = [...bodies, metadata, created_at && status ? undefined : prompt?.metadata];
  const given = parts.filter((part) => part !== undefined && part !== null);
  if (given.length === 0) return undefined;
  const isRecord = (part: unknown): boolean => typeof part === 'object' && !Array.isArray(part);
  return Object.assign({}, ...given.map((part) => (isRecord(part) ? part : { metadata: part })));
}
