import type { Change, Message } from '@turnwire/core/protocol';
import { dropHalfCharacter } from '@turnwire/core/protocol';
import { finishedPart } from '../../memory/progress.ts';
import { restartAt } from '../reply/open-reply.ts';
import type { Turn } from '../turn.ts';

/**
 * After a takeover `run` begins anew. As long as it writes the very text that clients have, that is held back,
 * and the reply goes on from its end. At the first difference the reply restarts.
 */
export class CheckedDraft {
  /** What clients have, and this attempt has yet to write. */
  private owed: string;

  constructor(private readonly turn: Turn) {
    const { reply } = turn.draft;
    this.owed = reply.text;
    if (reply.reasoning || reply.tool_calls || reply.sources || reply.files)
      this.restartAt(finishedPart(reply, turn.progress));
  }

  /** What this attempt has written. */
  get reply(): Message {
    const { reply } = this.turn.draft;
    return this.owed ? { ...reply, text: reply.text.slice(0, -this.owed.length) } : reply;
  }

  text(piece: string): void {
    if (this.owed !== '' && this.owed.startsWith(piece.slice(0, this.owed.length))) {
      const fresh = piece.slice(this.owed.length);
      this.owed = this.owed.slice(piece.length);
      if (!this.owed) this.turn.tab.wentOn();
      if (fresh) this.turn.draft.text(fresh);
      return;
    }
    this.settle();
    this.turn.draft.text(piece);
  }

  reasoning(piece: string): void {
    this.settle();
    this.turn.draft.reasoning(piece);
  }

  emit(change: Change): void {
    this.settle();
    this.turn.draft.emit(change);
  }

  /** Takes back what this attempt has not written again. */
  settle(): void {
    if (!this.owed) return;
    const { reply } = this;
    // Half a surrogate pair waits in the draft for the other.
    const text = dropHalfCharacter(reply.text);
    this.restartAt({ ...reply, text });
    if (text !== reply.text) this.turn.draft.text(reply.text.slice(-1));
  }

  restartAt(reply: Message): void {
    this.owed = '';
    restartAt(this.turn, reply);
  }
}
