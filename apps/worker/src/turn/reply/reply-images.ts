import { setTimeout as sleep } from 'node:timers/promises';
import { type FileInfo, Refusal } from '@turnwire/core/protocol';
import { deleteFile, isPassing, saveReplyFile } from '@turnwire/core/store';
import { imageSize } from '../../models/reply/generated-image.ts';
import type { GeneratedImage } from '../../models/sinks.ts';
import { TurnFailure } from '../endings.ts';
import type { Turn } from '../turn.ts';

const STORE_TRIES = 3;
const STORE_PAUSE_MS = 500;

/** Stores the images of one model call as they come, and adds them to the reply in that order. */
export class ReplyImages {
  private line?: Promise<void>;
  private restarts = 0;
  private failure?: unknown;

  constructor(private readonly turn: Turn) {}

  add(image: GeneratedImage): void {
    const { restarts } = this;
    const isWanted = (): boolean => restarts === this.restarts && !this.turn.context.signal.aborted;
    this.line = Promise.resolve(this.line)
      .then(() => this.store(image, isWanted))
      .catch((error: unknown) => {
        if (isWanted()) this.failure ??= error;
      });
  }

  /** An image may be on its way that the reply does not show yet. */
  get isEmpty(): boolean {
    return !this.line;
  }

  /** Those that are still on their way are void. */
  restart(): void {
    this.restarts++;
    this.failure = undefined;
  }

  /** Waits for them all. One that could not be stored fails the reply only now, so that it keeps its text. */
  async stored(): Promise<void> {
    await this.line;
    const { failure } = this;
    if (failure instanceof Refusal)
      throw new TurnFailure(
        failure.code,
        `The model made an image that cannot be stored. ${failure.message}`,
      );
    if (failure) throw failure;
    this.turn.context.signal.throwIfAborted();
  }

  private async store({ data, mediaType }: GeneratedImage, isWanted: () => boolean): Promise<void> {
    const { worker, claim, draft } = this.turn;
    const filename = `image-${(draft.reply.files?.length ?? 0) + 1}.${mediaType.replace('image/', '')}`;
    const size = await imageSize(data);
    for (let tries = 1; isWanted(); tries++) {
      try {
        const file = await saveReplyFile(worker.store, claim.ref, {
          content: data,
          filename,
          media_type: mediaType,
          ...size,
        });
        if (isWanted()) return draft.emit({ type: 'reply.file', reply_id: draft.reply.id, file });
        return await deleteFile(worker.store, claim.ref.owner, file.id);
      } catch (error) {
        if (!isPassing(error) || tries === STORE_TRIES) throw error;
        await sleep(STORE_PAUSE_MS);
      }
    }
  }
}

/**
 * Deletes the images that a restart has taken from the reply, once that is in the log: a cancel that outruns it
 * keeps them. Where this fails, they go with their conversation.
 */
export function discardImages({ worker, claim, draft, progress }: Turn, files: FileInfo[]): void {
  draft
    .save(JSON.stringify(progress))
    .then(() => Promise.all(files.map(({ id }) => deleteFile(worker.store, claim.ref.owner, id))))
    .catch(() => {});
}
