import { type Change, type Message, reduce } from '@turnwire/core/protocol';
import type { Lease, Tab, Write } from '@turnwire/core/store';
import type { TextSink } from '../../models/types.ts';
import { LEASE_LOST, TurnFailure } from '../endings.ts';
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
const TOKEN_EVENTS = ['reply.reasoning', 'reply.delta'] as const;

/** A reply being written. It changes only by the events that it logs, so it always equals their sum. */
export class Draft implements TextSink, Writable {
  /** How many versions of the tab were given, were sent, and are known to be in Redis. */
  readonly tabs = { given: 0, sent: 0, stored: 0 };
  private tab?: Tab;
  /** Tokens that are not yet an event. */
  private newText = '';
  private newReasoning = '';
  /** Tokens that are events, but not yet part of `current`. Few writes need the whole reply. */
  private readonly unfolded = { 'reply.delta': '', 'reply.reasoning': '' };
  private length: number;
  private events: string[] = [];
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
    private current: Message,
    private readonly options: DraftOptions,
  ) {
    this.length = lengthOf(current);
  }

  get reply(): Message {
    this.seal(true);
    return this.fold();
  }

  /** For a look in mid-stream, where half a surrogate pair still waits for the other. */
  get replySoFar(): Message {
    this.seal(false);
    return this.fold();
  }

  text(piece: string): void {
    this.newText += this.admit(piece);
  }

  reasoning(piece: string): void {
    this.newReasoning += this.admit(piece);
  }

  /** A stream was cut between the halves of a surrogate pair. Whatever goes on will write both. */
  dropHalfCharacter(): void {
    const whole = this.newText.replace(/[\ud800-\udbff]$/, '');
    this.length -= this.newText.length - whole.length;
    this.newText = whole;
  }

  /** Replaces the reply. What was not yet written is void. */
  start(type: 'reply.started' | 'reply.restarted', message: Message): void {
    const isStartUnwritten = this.events[0]?.startsWith('{"type":"reply.started"');
    this.newText = this.newReasoning = '';
    this.events = [];
    this.length = lengthOf(message);
    this.startsReply = true;
    this.log({
      type: isStartUnwritten ? 'reply.started' : type,
      message: message.waiting ? { ...message, waiting: undefined } : message,
    });
    if (type === 'reply.started') this.startTimer = setTimeout(() => this.schedule(), START_WAIT_MS);
    else this.schedule();
  }

  emit(change: Change): void {
    this.seal(true);
    this.log(change);
    this.schedule();
  }

  /** It goes with the next write, and hurries no start. */
  keepTab(tab: Tab): void {
    this.tab = tab;
    this.tabs.given++;
    if (!this.startsReply) this.schedule();
  }

  /** It goes with the next write, so no later event is stored without it. */
  keepMemo(memo: string): void {
    this.memo = memo;
  }

  /** Stores a checkpoint in one write with the events before it. Rejects where the lease is lost. */
  async save(progress: string): Promise<void> {
    this.seal(true);
    this.progress = progress;
    this.schedule();
    while (this.state === 'scheduled' || this.state === 'writing') await this.nextWrite();
    if (this.state === 'closed') throw LEASE_LOST;
  }

  /** Stops writing. Returns what is unwritten, for the script that ends the turn. */
  async close(): Promise<Write> {
    while (this.state === 'writing') await this.nextWrite();
    this.state = 'closed';
    this.seal(true);
    return this.pack();
  }

  takeWrite(): Write | undefined {
    if (this.state !== 'scheduled') return undefined;
    this.state = 'writing';
    this.seal(false);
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
    return piece.slice(0, Math.max(room, 0)).replace(/[\ud800-\udbff]$/, '');
  }

  private schedule(): void {
    this.hasNews = true;
    if (this.state !== 'idle') return;
    this.state = 'scheduled';
    this.options.writer.schedule(this);
  }

  /** Turns new tokens into events. Unless this is the `end` of them, half a surrogate pair waits for the other. */
  private seal(end: boolean): void {
    if (this.newReasoning) this.newReasoning = this.logTokens('reply.reasoning', this.newReasoning, end);
    if (this.newText) this.newText = this.logTokens('reply.delta', this.newText, end);
  }

  private logTokens(type: 'reply.delta' | 'reply.reasoning', tokens: string, end: boolean): string {
    const endsInHalf = !end && (tokens.charCodeAt(tokens.length - 1) & 0xfc00) === 0xd800;
    const text = endsInHalf ? tokens.slice(0, -1) : tokens;
    if (text) {
      const change: Change = { type, reply_id: this.current.id, text: text.toWellFormed() };
      this.unfolded[type] += change.text;
      this.events.push(JSON.stringify(change));
    }
    return tokens.slice(text.length);
  }

  private log(change: Change): void {
    this.current = apply(this.fold(), change);
    this.events.push(JSON.stringify(change));
  }

  private fold(): Message {
    for (const type of TOKEN_EVENTS) {
      const text = this.unfolded[type];
      if (text) this.current = apply(this.current, { type, reply_id: this.current.id, text });
      this.unfolded[type] = '';
    }
    return this.current;
  }

  private pack(): Write {
    const { events, startsReply, progress, memo, tab } = this;
    clearTimeout(this.startTimer);
    this.events = [];
    this.progress = this.memo = this.tab = undefined;
    this.tabs.sent = this.tabs.given;
    this.startsReply = this.hasNews = false;
    return {
      lease: this.options.lease,
      offset: ++this.offset,
      events: events.join('\n'),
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

function apply(reply: Message, change: Change): Message {
  return reduce([reply], change)[0] ?? reply;
}

function lengthOf({ text, reasoning = '' }: Message): number {
  return text.length + reasoning.length;
}
