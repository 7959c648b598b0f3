import type { ClientTool, ModelParams, OutputFormat } from '../../protocol/index.ts';
import type { Identity } from '../owners/identity.ts';
import { ownerOfUser } from '../owners/sessions.ts';

/** What an API client may set for one turn, over its agent's own settings. */
export interface Overrides {
  instructions?: string;
  params?: ModelParams;
  output?: OutputFormat;
  /** How many of the newest earlier turns go whole, as the prompt does, whatever the history's limits. */
  wholeTurns?: number;
  /** The end user whom a trusted caller names. Where turns wait, each such user has a share of their own. */
  share?: string;
}

/** All that a worker needs beside the prompt. It is stored until the turn ends. */
export interface TurnOptions extends Identity {
  model?: string;
  agent?: string;
  timeZone?: string;
  context?: unknown;
  tools?: ClientTool[];
  traceparent?: string;
  overrides?: Overrides;
  /** The reply as the operator wrote it. No model is called. */
  reply?: string;
  /** It is an edit or a regenerate. */
  isVersion?: boolean;
  /** Tells it from a turn with the same ids in a conversation that was erased. Format 1 has no such ids. */
  salt?: string;
}

/** Whom a turn counts for wherever turns wait. */
export function shareOf(owner: string, overrides?: Overrides): string {
  return overrides?.share ? ownerOfUser(overrides.share) : owner;
}
