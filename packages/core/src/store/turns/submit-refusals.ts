import { Refusal, type Send } from '../../protocol/index.ts';
import type { Settings } from '../../settings/index.ts';
import { allowanceSpent, noSuchPrompt, tooManyVersions } from '../conversations/refusals.ts';
import { noSuchConversation, unauthorized } from '../redis/errors.ts';

/** Every snapshot holds all unfinished prompts. This leaves room for 32 of the largest, unless JSON must escape them. */
export const MAX_QUEUED_BYTES = 5 * 1024 * 1024;

export type Refused =
  | [
      | 'unauthorized'
      | 'not_found'
      | 'unknown_prompt'
      | 'too_many_versions'
      | 'busy'
      | 'queue_full'
      | 'queue_too_large'
      | 'backlog_full',
    ]
  | ['too_many_changes', waitMs: number]
  | ['rate_limited' | 'token_budget_exceeded', waitMs: number, limit: number];

/** Puts a refusal of submit.lua into words. */
export function refusalFor(refused: Refused, { replaces }: Send, settings: Settings): Refusal {
  switch (refused[0]) {
    case 'unauthorized':
      return unauthorized();
    case 'not_found':
      return noSuchConversation();
    case 'unknown_prompt':
      return noSuchPrompt('replaces', replaces ?? '');
    case 'too_many_versions':
      return tooManyVersions(settings.MAX_VERSIONS);
    case 'busy': {
      const rule = replaces ? 'when_busy is not "interrupt"' : 'when_busy is "reject"';
      return new Refusal('busy', `A turn is unfinished, and ${rule}. Retry after its reply.`, 1000);
    }
    case 'queue_full':
      return new Refusal(
        'queue_full',
        `${settings.MAX_QUEUED_PROMPTS} prompts are queued (MAX_QUEUED_PROMPTS).`,
        1000,
      );
    case 'queue_too_large':
      return new Refusal(
        'queue_full',
        `The prompts that are queued hold over ${MAX_QUEUED_BYTES} bytes (5 MiB).`,
        1000,
      );
    case 'backlog_full':
      return new Refusal(
        'backlog_full',
        'Too many conversations are waiting for a reply (MAX_BACKLOG).',
        2000,
      );
    case 'too_many_changes':
      return allowanceSpent(refused[1]);
    case 'rate_limited': {
      const [code, waitMs, limit] = refused;
      const source =
        limit === settings.PROMPTS_PER_MINUTE ? 'PROMPTS_PER_MINUTE' : "this user's prompts_per_minute";
      return new Refusal(code, `The limit is ${limit} prompts a minute (${source}).`, waitMs);
    }
    case 'token_budget_exceeded': {
      const [code, waitMs, limit] = refused;
      const source = limit === settings.TOKENS_PER_DAY ? 'TOKENS_PER_DAY' : "this user's tokens_per_day";
      return new Refusal(code, `Today's ${limit} tokens are used up (${source}).`, waitMs);
    }
  }
}
