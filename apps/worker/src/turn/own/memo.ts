import { readState } from '@turnwire/core/store';
import { TurnFailure } from '../endings.ts';
import type { Turn } from '../turn.ts';

const MAX_MEMO_CHARS = 1_000_000;

/** What the agent's own code has worked out in this turn, in any attempt. It is deleted when the turn ends. */
export class Memo {
  private constructor(
    private readonly turn: Turn,
    private entries: Record<string, string>,
  ) {}

  static async open(turn: Turn): Promise<Memo> {
    const { worker, claim } = turn;
    // A memo is never written before the reply's start.
    const [json] = claim.reply
      ? await worker.retryStore(() => readState(worker.store, claim.ref, 'memo'))
      : [];
    const stored = JSON.parse(json ?? '{}');
    // An older process that ends a turn leaves its memo behind.
    return new Memo(turn, stored.turn === claim.turn ? stored.entries : {});
  }

  get(key: string): string | undefined {
    return this.entries[key];
  }

  /** It is stored with the reply's next write. Throws where there is no room. */
  set(key: string, text: string): void {
    const entries = { ...this.entries, [key]: text };
    const json = JSON.stringify({ turn: this.turn.claim.turn, entries });
    if (json.length > MAX_MEMO_CHARS) {
      const message = `The agent’s instructions and steps have more than ${MAX_MEMO_CHARS} characters.`;
      throw new TurnFailure('agent_failed', message);
    }
    this.entries = entries;
    this.turn.draft.keepMemo(json);
  }
}
