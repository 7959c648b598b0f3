import { addUsage, type Usage } from '@turnwire/core/protocol';
import type { Claim, Tab } from '@turnwire/core/store';
import type { UsageSink } from '../../models/sinks.ts';
import type { Draft } from './draft.ts';

/**
 * What a turn has used so far. Providers report usage last, so Redis gets an estimate as each request is sent, and
 * whoever cancels the turn or takes it over can charge for it.
 */
export class TurnTab implements UsageSink {
  /** Of the requests that have ended, in this attempt and those before. */
  usage?: Usage;
  /** How often the reply has gone on after a cut. */
  resumed?: number;
  /** The step has begun a tool call, so it cannot go on from its text. */
  isCalling?: boolean;
  /** What Redis is to hold of the requests. */
  private account: Pick<Tab, 'usage' | 'open'> = {};
  /** Each with the first version of the tab that holds it. */
  private readonly requests: { version: number; usage?: Usage }[] = [];

  constructor(
    private readonly claim: Claim,
    private readonly draft: Draft,
  ) {
    this.usage = claim.usage;
    this.resumed = claim.marks?.resumed;
    this.isCalling = claim.marks?.isCalling;
    // The text that a lost request is charged by is about to grow, or to be taken back.
    if (claim.usage) this.closed();
  }

  opened(input: Usage, tokenPrice?: number): void {
    const open = { ...this.endOfReply(), tokenPrice };
    this.isCalling = undefined;
    this.keep({ usage: addUsage(this.usage, input), open });
    this.requests.push({ version: this.draft.tabs.given });
  }

  closed(usage?: Usage): void {
    const request = this.requests.at(-1);
    if (request) request.usage = usage;
    if (usage) this.usage = addUsage(this.usage, usage);
    this.keep({ usage: this.usage });
  }

  /** A request may be under way when the reply is restarted. Its output then begins at the new end. */
  restarted(): void {
    const { usage, open } = this.account;
    if (open) this.keep({ usage, open: { ...open, ...this.endOfReply() } });
  }

  wentOn(): void {
    this.resumed = (this.resumed ?? 0) + 1;
    this.keep();
  }

  beganCall(): void {
    this.isCalling = true;
    this.keep();
  }

  /** Of the requests that Redis never heard of. Whoever ends the turn charges for the others. */
  get unrecorded(): Usage | undefined {
    return this.requests
      .filter(({ version }) => version > this.draft.tabs.stored)
      .reduce<Usage | undefined>((sum, { usage }) => (usage ? addUsage(sum, usage) : sum), undefined);
  }

  private endOfReply(): { text: number; reasoning: number } {
    const { text, reasoning = '' } = this.draft.reply;
    return { text: text.length, reasoning: reasoning.length };
  }

  private keep(account = this.account): void {
    const { claim, resumed, isCalling } = this;
    this.account = account;
    this.draft.keepTab({ turn: claim.turn, usage: account.usage, open: account.open, resumed, isCalling });
  }
}
