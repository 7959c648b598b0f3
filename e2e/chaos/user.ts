import { isFinished, type Message, reduce } from '@turnwire/core/protocol';
import { WebSocket } from 'ws';
import type { Json, Visitor } from '../support/visitor.ts';
import { branchingOf, type Prompt, promptOf } from './workload.ts';

const TICK_MS = 250;
const RESEND_MS = 1000;
const SILENCE_MS = 4000;
/** Every so many connections the user has lost the cursor, as after a reload. */
const RELOAD_EVERY = 5;
/** Long enough for a conversation to be archived. */
const REST_MS = 4000;
const REST_EVERY = 8;
const HEARTBEAT = { type: 'heartbeat' };

/** Talks in one conversation as docs/protocol.md tells a client to, and keeps every frame for the checker. */
export class User {
  readonly frames: Json[] = [];
  /** It pauses after every few turns. */
  rests = false;
  private restsUntil?: number;
  private messages: Message[] = [];
  private cursor?: string;
  private socket?: WebSocket;
  private connections: number;
  private heardAt = 0;
  private lastSent = { frame: '', at: 0 };
  private isAsking = true;
  /** The tab that writes, where this one only reads. */
  private opener?: User;
  /** How many prompts are known to be answered. */
  private answered = 0;
  /** A version to make active before the next prompt is sent. */
  private selecting?: string;
  private readonly timer = setInterval(() => this.tick(), TICK_MS);

  constructor(
    private readonly number: number,
    readonly visitor: Visitor,
    private readonly gateways: { url: string }[],
    readonly prompts: Prompt[] = [],
    /** Every version that it has asked for. A frozen gateway may carry such a command out much later. */
    readonly selected = new Set<string>(),
  ) {
    this.connections = number;
  }

  get isAnswered(): boolean {
    // A tab that was away never sees a reply whose branch was left meanwhile.
    return this.opener
      ? this.opener.isAnswered && this.opener.cursor === this.cursor
      : this.unanswered.length === 0;
  }

  /** A second tab on this conversation, which only reads. It starts on the same gateway. */
  openTab(): User {
    const tab = new User(this.number, this.visitor, this.gateways, this.prompts, this.selected);
    tab.isAsking = false;
    tab.opener = this;
    return tab;
  }

  stopAsking(): void {
    this.isAsking = false;
  }

  leave(): void {
    clearInterval(this.timer);
    this.hangUp();
  }

  private get unanswered(): Prompt[] {
    return this.prompts.slice(this.answered);
  }

  /** A third of the users wait for each reply, and branch. The others queue one or two prompts behind it. */
  private get queues(): number {
    return this.number % 3;
  }

  private get isDueToRest(): boolean {
    return this.rests && (this.number + this.prompts.length) % REST_EVERY === 0;
  }

  private hasRested(): boolean {
    this.restsUntil ??= performance.now() + REST_MS;
    return performance.now() > this.restsUntil;
  }

  private tick(): void {
    if (this.socket && performance.now() - this.heardAt > SILENCE_MS) this.hangUp();
    const isResting = this.isDueToRest && this.unanswered.length === 0 && !this.hasRested();
    // Half of them close the tab meanwhile.
    if (isResting && this.number % 2 === 1) this.hangUp();
    else if (!this.socket) this.connect();
    if (this.socket?.readyState !== WebSocket.OPEN) return;
    if (this.isAsking && !isResting && this.unanswered.length <= (this.isDueToRest ? 0 : this.queues)) {
      this.restsUntil = undefined;
      const { replaces, selects } = this.queues === 0 ? branchingOf(this.number, this.prompts.length) : {};
      this.selecting = selects;
      this.prompts.push({ ...promptOf(this.number, this.prompts.length), replaces });
    }
    const frame = JSON.stringify(this.opener ? HEARTBEAT : this.nextCommand());
    if (frame === this.lastSent.frame && performance.now() - this.lastSent.at < RESEND_MS) return;
    this.lastSent = { frame, at: performance.now() };
    this.socket.send(frame);
  }

  /** A command is repeated until the log shows its effect. One prompt is sent at a time, which fixes their order. */
  private nextCommand(): object {
    const { unanswered, messages } = this;
    if (this.selecting && !this.shows(this.selecting)) {
      this.selected.add(this.selecting);
      return { type: 'select', id: this.selecting };
    }
    this.selecting = undefined;
    const unacknowledged = unanswered.find(({ id }) => !this.shows(id));
    if (unacknowledged) {
      const { id, replaces } = unacknowledged;
      return { type: 'send', id, replaces, text: JSON.stringify(unacknowledged) };
    }
    const waiting = messages.findLast(({ status }) => status === 'awaiting_approval');
    if (!waiting) return HEARTBEAT;
    return { type: 'approve', call_id: waiting.tool_calls?.at(-1)?.id, approved: unanswered[0]?.approved };
  }

  private shows(promptId: string): boolean {
    return this.messages.some(({ id }) => id === promptId);
  }

  private connect(): void {
    const gateway = this.gateways[++this.connections % this.gateways.length] as { url: string };
    const after = this.connections % RELOAD_EVERY === 0 ? undefined : this.cursor;
    this.heardAt = performance.now();
    this.socket = new WebSocket(this.visitor.via(gateway).socketUrl(after).replace('http', 'ws'))
      .on('message', (data) => this.hear(JSON.parse(String(data))))
      .on('close', () => this.hangUp())
      .on('error', () => {});
  }

  private hear(frame: Json): void {
    this.heardAt = performance.now();
    if (frame.type === 'heartbeat') return;
    this.frames.push(frame);
    this.cursor = frame.cursor ?? this.cursor;
    this.messages = reduce(this.messages, frame);
    const newest = this.messages.findLast((message) => message.reply_to && isFinished(message));
    this.answered = Math.max(
      this.answered,
      this.prompts.findLastIndex(({ id }) => id === newest?.reply_to) + 1,
    );
    // The prompt is stored but not shown, so a late select has left its branch.
    const isAwaited = this.queues === 0 && frame.id === this.unanswered[0]?.id;
    if (frame.type === 'message.duplicate' && isAwaited) this.selecting = frame.id;
  }

  private hangUp(): void {
    this.socket?.removeAllListeners('message').removeAllListeners('close').terminate();
    this.socket = undefined;
  }
}
