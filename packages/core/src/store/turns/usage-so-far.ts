// Providers report usage last. So a worker writes down each request as it sends it, and whoever ends the turn
// or takes it over can charge for that request too.
import { addUsage, type Message, plainUsage, type Usage } from '../../protocol/index.ts';

/** What a reply's events do not tell. */
export interface Marks {
  /** How many times it went on after a cut. */
  resumed?: number;
  /** The model had begun a tool call, so its text cannot be gone on from. */
  isCalling?: boolean;
}

export interface Tab extends Marks {
  /** A worker of format 1 leaves the last turn's tab behind. */
  turn: number;
  /** Of the requests that have ended, and the input of the one under way. */
  usage?: Usage;
  /** Where that one's output begins in the reply, and what a token of it costs. */
  open?: { text: number; reasoning: number; tokenPrice?: number };
}

const BYTES_PER_TOKEN = 4;

export function tabOf(turn: number, json: string | null): Tab | undefined {
  const tab: Tab | null = JSON.parse(json ?? 'null');
  return tab?.turn === turn ? tab : undefined;
}

/** What a turn has used so far. A worker of format 1 keeps no tab, but has its finished steps in `progress`. */
export function usageSoFar(
  turn: number,
  reply: Message | undefined,
  tabJson: string | null,
  progress: string | null,
): Usage | undefined {
  const tab = tabOf(turn, tabJson);
  if (!tab) return JSON.parse(progress ?? '{}').usage;
  if (!tab.open || !reply) return tab.usage;

  const { text, reasoning, tokenPrice } = tab.open;
  const written = reply.text.slice(text) + (reply.reasoning?.slice(reasoning) ?? '');
  const tokens = Math.ceil(Buffer.byteLength(written) / BYTES_PER_TOKEN);
  return addUsage(tab.usage, { ...plainUsage(0, tokens), cost: tokenPrice && tokens * tokenPrice });
}
