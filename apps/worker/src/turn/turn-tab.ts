import { addUsage, plainUsage, type Usage } from '@turnwire/core/protocol';
import type { Claim } from '@turnwire/core/store';
import type { UsageSink } from '../models/types.ts';
import type { Draft } from './draft.ts';

/** Keeps a turn's account, in Redis too, from the moment that each request is sent. */
export class TurnTab implements UsageSink {
  /** Of the requests that have ended, in this attempt and those before. */
  usage?: Usage;

  constructor(
    private readonly claim: Claim,
    private readonly draft: Draft,
  ) {
    this.usage = claim.usage;
    // The text that a lost request is charged by is about to be taken back.
    if (claim.usage) this.closed();
  }

  opened(input: Usage, tokenPrice?: number): void {
    const { text, reasoning = '' } = this.draft.reply;
    const open = { text: text.length, reasoning: reasoning.length, tokenPrice };
    this.draft.keepTab({ turn: this.claim.turn, usage: addUsage(this.usage, input), open });
  }

  closed(usage?: Usage): void {
    if (usage) this.usage = addUsage(this.usage, usage);
    this.draft.keepTab({ turn: this.claim.turn, usage: this.usage });
  }

  /** What was read before Redis knew of it. Whoever ended the turn has charged for the rest. */
  get unrecorded(): Usage | undefined {
    const recorded = this.draft.storedTab?.usage ?? this.claim.usage;
    const more = (field: 'input_tokens' | 'output_tokens' | 'cost'): number =>
      Math.max((this.usage?.[field] ?? 0) - (recorded?.[field] ?? 0), 0);
    if (more('input_tokens') === 0) return undefined;
    return { ...plainUsage(more('input_tokens'), more('output_tokens')), cost: more('cost') };
  }
}
