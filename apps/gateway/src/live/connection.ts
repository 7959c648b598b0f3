import type { Refusal } from '@turnwire/core/protocol';
import type { Following, Listener } from '@turnwire/core/store';
import type { Access } from '../auth/access.ts';
import { forWriting } from '../off-heap.ts';
import type { Live } from './live.ts';
import { SessionWatch } from './session-watch.ts';
import type { Translate, Wire } from './wire.ts';

/** However small a write is, it takes some hundred bytes of the heap while it waits. */
const MAX_WAITING_WRITES = 2048;

/** Keeps one wire following one conversation, for as long as its token and its reader hold out. */
export class Connection implements Listener {
  /** Anything that the peer does since the last probe counts as an answer to it. */
  isAlive = true;
  /** Its token or its conversation is gone, or it was never let in. */
  isRefused = false;
  private following?: Following;
  private watch?: SessionWatch;
  private readonly heartbeat: NodeJS.Timeout;
  private disposed = false;
  private isGathering = false;
  /** The largest write since the buffer was last empty. One big snapshot does not make a reader slow. */
  private largestWrite = 0;
  private waitingWrites = 0;
  private onRoom?: () => void;

  constructor(
    private readonly live: Live,
    readonly wire: Wire,
    private readonly translate: Translate,
  ) {
    live.connections.add(this);
    this.heartbeat = setInterval(() => this.beat(), live.settings.HEARTBEAT_SECONDS * 1000);
    wire.stream.on('close', () => this.onRoom?.());
    wire.stream.on('drain', () => {
      this.isAlive = true;
      this.onRoom?.();
    });
  }

  /** Resolves once the snapshot or the replay is out. */
  async open({ session, ref }: Access, after: string | undefined): Promise<void> {
    if (this.disposed) return;
    this.watch = new SessionWatch(this.live, session, (reason) => this.end(reason), this.wire.endsByItself);
    await this.watch.start();
    if (this.disposed) return;
    this.following = this.live.hub.follow(ref, after, this);
    await this.following.ready;
  }

  /** What is sent in one tick leaves in one write: system calls are most of a gateway's work. */
  readonly send = (data: string): void => {
    if (!this.isGathering) {
      const { stream, socket } = this.wire;
      if (stream.writableLength === 0) this.waitingWrites = 0;
      const room = this.live.settings.SOCKET_BUFFER_BYTES + this.largestWrite;
      if (stream.writableLength > room || this.waitingWrites > MAX_WAITING_WRITES) {
        this.drop('slow');
        return;
      }
      this.isGathering = true;
      process.nextTick(this.flush, stream.writableLength);
      socket?.cork();
    }
    this.waitingWrites++;
    this.wire.write(forWriting(data));
  };

  event(json: string): void {
    this.watch?.used();
    this.translate(json, this.send);
  }

  async room(): Promise<void> {
    const { stream } = this.wire;
    if (stream.destroyed) this.following?.stop();
    else if (stream.writableNeedDrain) await new Promise<void>((resolve) => (this.onRoom = resolve));
  }

  doubt(): void {
    this.watch?.check();
  }

  end(reason?: Refusal): void {
    if (reason) this.isRefused = true;
    this.following?.stop();
    this.wire.close(reason);
  }

  /** The wire's owner calls this once the wire has closed. */
  dispose(): void {
    this.disposed = true;
    clearInterval(this.heartbeat);
    this.following?.stop();
    this.watch?.stop();
    this.live.connections.delete(this);
  }

  private readonly flush = (buffered: number): void => {
    const { stream, socket } = this.wire;
    this.isGathering = false;
    this.largestWrite = Math.max(buffered === 0 ? 0 : this.largestWrite, stream.writableLength - buffered);
    socket?.uncork();
  };

  private beat(): void {
    if (!this.isAlive) {
      this.drop('dead');
      return;
    }
    this.isAlive = false;
    this.wire.probe(() => {
      this.isAlive = true;
    });
  }

  /** The client loses nothing: it resumes from its cursor. */
  private drop(reason: 'dead' | 'slow'): void {
    if (this.wire.stream.destroyed) return;
    this.live.meters.dropped.inc({ reason });
    this.following?.stop();
    this.wire.terminate();
  }
}
