// What the scripts that add, edit, select or rate turns all may answer, in words.
import { Refusal } from '../../protocol/index.ts';

export function noSuchPrompt(field: string, id: string): Refusal {
  return new Refusal('not_found', `${field}: this conversation has no prompt with the id "${id}".`);
}

export function tooManyVersions(limit: number): Refusal {
  return new Refusal('too_many_versions', `That turn has ${limit} versions (MAX_VERSIONS).`);
}

/** See owners/_allowance.lua. */
export function allowanceSpent(waitMs: number): Refusal {
  const message =
    'Too many changes of branch or feedback in a minute. The limit grows with PROMPTS_PER_MINUTE.';
  return new Refusal('rate_limited', message, waitMs);
}
