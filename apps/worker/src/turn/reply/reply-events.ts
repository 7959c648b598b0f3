import { type Change, type Message, reduce } from '@turnwire/core/protocol';

const TOKEN_EVENTS = ['reply.reasoning', 'reply.delta'] as const;

/** A reply, and those of its events that are still unwritten. It changes only by events, so it equals their sum. */
export class ReplyEvents {
  /** Tokens that are not yet an event. */
  newText = '';
  newReasoning = '';
  /** Tokens that are events, but not yet part of `current`. Few writes need the whole reply. */
  private readonly unfolded = { 'reply.delta': '', 'reply.reasoning': '' };
  private unwritten: string[] = [];

  constructor(private current: Message) {}

  /** Replaces the reply. What was not yet written is void. */
  start(type: 'reply.started' | 'reply.restarted', message: Message): void {
    const isStartUnwritten = this.unwritten[0]?.startsWith('{"type":"reply.started"');
    this.newText = this.newReasoning = '';
    this.unwritten = [];
    this.add({
      type: isStartUnwritten ? 'reply.started' : type,
      message: message.waiting ? { ...message, waiting: undefined } : message,
    });
  }

  add(change: Change): void {
    this.current = apply(this.fold(), change);
    this.unwritten.push(JSON.stringify(change));
  }

  /** Turns new tokens into events. Unless this is the `end` of them, half a surrogate pair waits for the other. */
  seal(end: boolean): void {
    if (this.newReasoning) this.newReasoning = this.addTokens('reply.reasoning', this.newReasoning, end);
    if (this.newText) this.newText = this.addTokens('reply.delta', this.newText, end);
  }

  /** The reply after all events so far. */
  fold(): Message {
    for (const type of TOKEN_EVENTS) {
      const text = this.unfolded[type];
      if (text) this.current = apply(this.current, { type, reply_id: this.current.id, text });
      this.unfolded[type] = '';
    }
    return this.current;
  }

  /** The unwritten events, one on each line. */
  take(): string {
    const lines = this.unwritten.join('\n');
    this.unwritten = [];
    return lines;
  }

  /** Returns what must wait. */
  private addTokens(type: 'reply.delta' | 'reply.reasoning', tokens: string, end: boolean): string {
    const endsInHalf = !end && (tokens.charCodeAt(tokens.length - 1) & 0xfc00) === 0xd800;
    const text = endsInHalf ? tokens.slice(0, -1) : tokens;
    if (text) {
      const change: Change = { type, reply_id: this.current.id, text: text.toWellFormed() };
      this.unfolded[type] += change.text;
      this.unwritten.push(JSON.stringify(change));
    }
    return tokens.slice(text.length);
  }
}

function apply(reply: Message, change: Change): Message {
  return reduce([reply], change)[0] ?? reply;
}
