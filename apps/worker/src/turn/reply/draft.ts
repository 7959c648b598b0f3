import { type Change, dropHalfCharacter, type Message } from '@turnwire/core/protocol';
import type { Lease, Tab, Write } from '@turnwire/core/store';
import type { TextSink } from '../../models/sinks.ts';
import { LEASE_LOST, TurnFailure } from '../endings.ts';
import { ReplyEvents } from './reply-events.ts';
import type { Writable, Writer } from './writer.ts';

interface DraftOptions {
  lease: Lease;
  writer: Writer;
  turn: AbortController;
  maxLength: number;
  onFirstToken(): void;
}

/** How long a reply's start waits to share a write with its first token. */
const START_WAIT_MS = 50;

/** A reply being written. It gathers whatever comes while one write is under way, and hands that to the next. */
export class Draft implements TextSink, Writable {
  /** How many versions of the tab were given, were sent, and are known to be in Redis. */
  readonly tabs = { given: 0, sent: 0, stored: 0 };
  private readonly events: ReplyEvents;
  private tab?: Tab;
  private length: number;
  private startsReply = false;
  private progress?: string;
  private memo?: string;
  private offset = 0;
  private state: 'idle' | 'scheduled' | 'writing' | 'closed' = 'idle';
  /** Something came since the last write was taken. */
  private hasNews = false;
  private hasToken = false;
  private startTimer?: NodeJS.Timeout;
  private waiters: (() => void)[] = [];

  constructor(
    reply: Message,
    private readonly options: DraftOptions,
  ) {
    this.events = new ReplyEvents(reply);
    this.length = lengthOf(reply);
  }

  get reply(): Message {
    this.events.seal(true);
    return this.events.fold();
  }

  /** For a look in mid-stream, where half a surrogate pair still waits for the other. */
  get replySoFar(): Message {
    this.events.seal(false);
    return this.events.fold();
  }

  text(piece: string): void {
    this.events.newText += this.admit(piece);
  }

  reasoning(piece: string): void {
    this.events.newReasoning += this.admit(piece);
  }

  /** A stream was cut between the halves of a surrogate pair. Whatever goes on will write both. */
  dropHalfCharacter(): void {
    const whole = dropHalfCharacter(this.events.newText);
    this.length -= this.events.newText.length - whole.length;
    this.events.newText = whole;
  }

  /** Replaces the reply. What was not yet written is void. */
  start(type: 'reply.started' | 'reply.restarted', message: Message): void {
    this.events.start(type, message);
    this.length = lengthOf(message);
    this.startsReply = true;
    if (type === 'reply.started') this.startTimer = setTimeout(() => this.schedule(), START_WAIT_MS);
    else this.schedule();
  }

  emit(change: Change): void {
    this.events.seal(true);
    this.events.add(change);
    this.schedule();
  }

  /** The tab goes with the next write. A reply's start still waits for its first token. */
  keepTab(tab: Tab): void {
    this.tab = tab;
    this.tabs.given++;
    if (!this.startsReply) this.schedule();
  }

  /** The memo goes with the next write, so no later event is stored without it. */
  keepMemo(memo: string): void {
    this.memo = memo;
  }

  /** Stores a checkpoint in one write with the events before it. Rejects where the lease is lost. */
  async save(progress: string): Promise<void> {
    this.events.seal(true);
    this.progress = progress;
    this.schedule();
    while (this.state === 'scheduled' || this.state === 'writing') await this.nextWrite();
    if (this.state === 'closed') throw LEASE_LOST;
  }

  /** Stops writing. Returns what is unwritten, for the script that ends the turn. */
  async close(): Promise<Write> {
    while (this.state === 'writing') await this.nextWrite();
    this.state = 'closed';
    this.events.seal(true);
    return this.pack();
  }

  takeWrite(): Write | undefined {
    if (this.state !== 'scheduled') return undefined;
    this.state = 'writing';
    this.events.seal(false);
    return this.pack();
  }

  written(stored: boolean): void {
    this.state = stored ? 'idle' : 'closed';
    if (stored) this.tabs.stored = this.tabs.sent;
    if (!stored) this.options.turn.abort(LEASE_LOST);
    else if (this.hasNews) this.schedule();
    for (const wake of this.waiters.splice(0)) wake();
  }

  private admit(piece: string): string {
    const { maxLength, turn, onFirstToken } = this.options;
    if (!this.hasToken) {
      this.hasToken = true;
      onFirstToken();
    }
    this.schedule();
    const room = maxLength - this.length;
    this.length += piece.length;
    if (piece.length <= room) return piece;
    turn.abort(
      new TurnFailure('reply_too_long', `The reply was cut at ${maxLength} characters (MAX_REPLY_CHARS).`),
    );
    return dropHalfCharacter(piece.slice(0, Math.max(room, 0)));
  }

  private schedule(): void {
    this.hasNews = true;
    if (this.state !== 'idle') return;
    this.state = 'scheduled';
    this.options.writer.schedule(this);
  }

  private pack(): Write {
    const { startsReply, progress, memo, tab } = this;
    clearTimeout(this.startTimer);
    this.progress = this.memo = this.tab = undefined;
    this.tabs.sent = this.tabs.given;
    this.startsReply = this.hasNews = false;
    return {
      lease: this.options.lease,
      offset: ++this.offset,
      events: this.events.take(),
      startsReply,
      progress,
      memo,
      tab,
    };
  }

  private nextWrite(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }
}

function lengthOf({ text, reasoning = '' }: Message): number {
  return text.length + reasoning.length;
}
