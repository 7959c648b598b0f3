// Batching, by not reading. A busy worker leaves each model's socket alone for a moment, so that the
// kernel gathers several tokens and they share one read, one write to Redis and one frame.
import { subscribe } from 'node:diagnostics_channel';
import type { Socket } from 'node:net';
import type { DiagnosticsChannel } from 'undici';

/** Such a socket reads only when `_read` asks it to. No other socket is paced. */
export const PACED_SOCKET = { highWaterMark: 0 };

/** Up to this many open requests, each token is read at once. */
const IDLE_REQUESTS = 16;
const REST_MS_PER_REQUEST = 0.25;
const MAX_REST_MS = 100;
/** A socket with no more than this share of its rest left wakes with the others. */
const EARLY_SHARE = 0.25;
/** The headers, an opening event and the first token may each come alone. */
const PROMPT_READS = 3;
/** A read of this size is a batch already, and more may be waiting. */
const BATCH_BYTES = 2048;
/** After a read of this size, libuv would read up to 2 MB more from the same socket before anything else runs. */
const FLOOD_BYTES = 16 * 1024;
const FLOODS_PER_LOOP_TURN = 4;

/** By socket, and by undici's object for the request on it. */
const paces = new WeakMap<object, Pace>();
/** Since when each has rested, the oldest first. */
const resting = new Map<Pace, number>();
let isTimerSet = false;
let openRequests = 0;
/** These wait for a later turn of the event loop, the oldest first. */
const flooded = new Set<Pace>();
let isDrainSet = false;

class Pace {
  private readonly read: () => void;
  private isResponding = false;
  private reads = 0;
  private bytesRead = 0;

  constructor(private readonly socket: Socket) {
    this.read = socket._read.bind(socket, 0);
    socket._read = () => this.afterRead();
  }

  beginResponse(): void {
    this.isResponding = true;
    this.reads = 0;
  }

  /** An idle socket must keep reading, or the next request would be sent on one that the server has closed. */
  endResponse(): void {
    this.isResponding = false;
    if (resting.has(this) || flooded.has(this)) this.wake();
  }

  wake(): void {
    resting.delete(this);
    flooded.delete(this);
    this.bytesRead = this.socket.bytesRead;
    this.read();
  }

  private afterRead(): void {
    const isInMidReply = this.isResponding && ++this.reads >= PROMPT_READS;
    const bytes = this.socket.bytesRead - this.bytesRead;
    if (this.isResponding && bytes >= FLOOD_BYTES) {
      flooded.add(this);
      if (!isDrainSet) setImmediate(wakeFlooded);
      isDrainSet = true;
    } else if (!isInMidReply || bytes >= BATCH_BYTES || openRequests <= IDLE_REQUESTS) {
      this.wake();
    } else if (!resting.has(this)) {
      resting.set(this, performance.now());
      if (!isTimerSet) setTimeout(wakeDue, restMs());
      isTimerSet = true;
    }
  }
}

/** Counts a request as load until it settles. */
export function paced<Result>(request: Promise<Result>): Promise<Result> {
  openRequests++;
  return request.finally(() => openRequests--);
}

function restMs(): number {
  return Math.min(openRequests * REST_MS_PER_REQUEST, MAX_REST_MS);
}

/** Each socket rests its own time, so batches are small and even: one for all would queue at every hop. */
function wakeDue(): void {
  const [now, fullMs] = [performance.now(), restMs()];
  for (const [pace, since] of resting) {
    const leftMs = since + fullMs - now;
    if (leftMs > fullMs * EARLY_SHARE) {
      setTimeout(wakeDue, Math.ceil(leftMs));
      return;
    }
    pace.wake();
  }
  isTimerSet = false;
}

function wakeFlooded(): void {
  for (const pace of [...flooded].slice(0, FLOODS_PER_LOOP_TURN)) pace.wake();
  isDrainSet = flooded.size > 0;
  if (isDrainSet) setImmediate(wakeFlooded);
}

subscribe('undici:client:sendHeaders', (message) => {
  const { socket, request } = message as DiagnosticsChannel.ClientSendHeadersMessage;
  if (socket.readableHighWaterMark !== PACED_SOCKET.highWaterMark) return;
  const pace = paces.get(socket) ?? new Pace(socket);
  paces.set(socket, pace).set(request, pace);
  pace.beginResponse();
});

subscribe('undici:request:trailers', (message) => {
  paces.get((message as DiagnosticsChannel.RequestTrailersMessage).request)?.endResponse();
});
