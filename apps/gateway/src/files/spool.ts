import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refusal } from '@turnwire/core/protocol';
import type { Logger } from '@turnwire/core/runtime';

const ROOM_BYTES = 1024 ** 3;

let heldByAll = 0;
const heldBy = new Map<string, number>();

/** An upload on disk. Its sender sets the pace, so memory that it held meanwhile would be memory that others lack. */
export class Spool {
  size = 0;

  private constructor(
    private readonly file: FileHandle,
    private readonly owner: string,
    private readonly log: Logger,
  ) {}

  /** The file loses its name at once, so not even a killed gateway leaves it behind. */
  static async open(owner: string, log: Logger): Promise<Spool> {
    const path = join(tmpdir(), `turnwire-upload-${randomUUID()}`);
    const file = await open(path, 'wx+', 0o600).catch((error: Error) => refuseFor(log, error));
    await unlink(path).catch(() => {});
    return new Spool(file, owner, log);
  }

  async append(chunk: Buffer): Promise<void> {
    // An owner may hold as much as is left free: half of the room when alone, and a like share among many.
    if ((heldBy.get(this.owner) ?? 0) >= ROOM_BYTES - heldByAll) {
      throw new Refusal('rate_limited', 'Too many large uploads are under way. Send fewer at once.', 5000);
    }
    this.hold(chunk.length);
    await this.file.appendFile(chunk).catch((error: Error) => refuseFor(this.log, error));
  }

  async read(): Promise<Buffer> {
    const { buffer, bytesRead } = await this.file.read(Buffer.allocUnsafe(this.size), 0, this.size, 0);
    return buffer.subarray(0, bytesRead);
  }

  async close(): Promise<void> {
    this.hold(-this.size);
    await this.file.close();
  }

  private hold(bytes: number): void {
    this.size += bytes;
    heldByAll += bytes;
    const own = (heldBy.get(this.owner) ?? 0) + bytes;
    if (own === 0) heldBy.delete(this.owner);
    else heldBy.set(this.owner, own);
  }
}

function refuseFor(log: Logger, { message: cause }: Error): never {
  log.error({ cause }, 'cannot hold an upload; TMPDIR must name a writable folder with room');
  throw new Refusal('unavailable', 'The gateway has no room for the upload. Try again.', 5000);
}
