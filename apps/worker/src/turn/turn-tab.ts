import { addUsage, type Usage } from '@turnwire/core/protocol';
import type { Claim } from '@turnwire/core/store';
import type { UsageSink } from '../models/types.ts';
import type { Draft } from './draft.ts';

/** Keeps a turn's account, in Redis too, from the moment that each request is sent. */
export class TurnTab implements UsageSink {
  /** Of the requests that have ended, in this attempt and those before. */
  usage?: Usage;
  /** Each with the first version of the tab that holds it. */
  private readonly requests: { version: number; usage?: Usage }[] = [];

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
    this.requests.push({ version: this.draft.tabs.given });
  }

  closed(usage?: Usage): void {
    const request = this.requests.at(-1);
    if (request) request.usage = usage;
    if (usage) this.usage = addUsage(this.usage, usage);
    this.draft.keepTab({ turn: this.claim.turn, usage: this.usage });
  }

  /** Of the requests that Redis never heard of. Whoever ends the turn charges for the others. */
  get unrecorded(): Usage | undefined {
    return this.requests
      .filter(({ version }) => version > this.draft.tabs.stored)
      .reduce<Usage | undefined>((sum, { usage }) => (usage ? addUsage(sum, usage) : sum), undefined);
  }
}
