import {
  isFinished,
  type LoggedEvent,
  type Message,
  reduce,
  type ServerEvent,
} from '@turnwire/core/protocol';
import { wantsJson } from '../request/parameters.ts';
import type { Stored } from '../stored/stored.ts';

/** Picks one turn's events from a log, and folds its reply. Each protocol's translation builds on it. */
export class TurnReader {
  reply?: Message;
  /** Events that it needed are gone from the log. */
  isLost = false;

  constructor(protected readonly stored: Stored) {}

  get hasEnded(): boolean {
    return this.reply !== undefined && isFinished(this.reply);
  }

  /** It ended with function calls, whose outputs the client will bring. */
  get needsClient(): boolean {
    return this.reply?.finish_reason === 'tool_calls';
  }

  /** Only a reply's end tells. A guard's answer is meant to be shown, but would break a client that parses JSON. */
  get isRefusal(): boolean {
    const reason = this.reply?.finish_reason;
    return reason === 'refusal' || (reason === 'guard' && wantsJson(this.stored.request()));
  }

  take(event: ServerEvent): void {
    if (!('cursor' in event) || this.hasEnded) return;
    if (event.type === 'snapshot' && event.reason !== 'branch') this.isLost = true;
    if (!isOfTurn(event, this.stored.turn.promptId)) return;
    if (event.type !== 'message.accepted') [this.reply] = reduce(this.reply ? [this.reply] : [], event);
    this.translate(event);
  }

  protected translate(_event: LoggedEvent): void {}
}

function isOfTurn(event: LoggedEvent, promptId: string): boolean {
  if ('reply_id' in event) return event.reply_id.startsWith(promptId);
  return 'message' in event && (event.message.reply_to ?? event.message.id) === promptId;
}
