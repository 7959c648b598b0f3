// What users ask.

export interface Prompt {
  id: string;
  words: number;
  /** The model calls this tool of config.mjs after `callAt` words. */
  tool?: 'charge' | 'upsert' | 'refund';
  callAt?: number;
  /** The user's decision, where the tool needs one. */
  approved?: boolean;
  /** The earlier prompt of which this is a new version. */
  replaces?: string;
}

const KINDS: Partial<Prompt>[] = [
  { tool: 'charge', callAt: 3 },
  { tool: 'upsert', callAt: 3 },
  { tool: 'refund', callAt: 3, approved: true },
  { tool: 'refund', callAt: 3, approved: false },
];

/** Four in eleven prompts lead to a tool call. */
export function promptOf(user: number, turn: number): Prompt {
  return { id: `u${user}-t${turn}`, words: 8 + ((user + 7 * turn) % 32), ...KINDS[(user + 3 * turn) % 11] };
}

/** Every so many turns a user who branches edits the last turn, edits an earlier one, or goes back to a version. */
export function branchingOf(user: number, turn: number): { replaces?: string; selects?: string } {
  const back = (turns: number): string | undefined =>
    turn >= turns ? promptOf(user, turn - turns).id : undefined;
  return (
    [{}, {}, { replaces: back(1) }, { selects: back(2) }, {}, { replaces: back(4) }, { selects: back(3) }][
      turn % 7
    ] ?? {}
  );
}
