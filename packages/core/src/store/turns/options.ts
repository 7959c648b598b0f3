import type { ClientTool, ModelParams, OutputFormat } from '../../protocol/index.ts';
import type { Identity } from '../owners/identity.ts';
import { ownerOfUser } from '../owners/owner-ids.ts';

/** A finished step of the turn that an API client brings along: what the model asked for, and what it is told. */
export interface GivenStep {
  text: string;
  /** `clientId` is what the client knows a call by. A call to one of the agent's own tools has none. */
  calls: { id: string; clientId?: string; name: string; arguments: string; result?: string }[];
  /** The provider's own state. It comes from a stored step, never from a client. */
  carry?: { from: string };
}

/** The `progress` of a finished turn that a client brings along, in the form that a worker reads. */
export function givenProgress(given: GivenStep[]): string | undefined {
  return given.length > 0 ? JSON.stringify({ given, steps: [], begun: [] }) : undefined;
}

export interface ToolUse {
  choice?: 'none' | 'required' | { name: string };
  /** One call a step. */
  isSerial?: boolean;
  maxCalls?: number;
  /** The names of the client's tools whose schemas the provider is asked to enforce. */
  strict?: string[];
  hosted?: { type: string }[];
}

/** What an API client may set for one turn, over its agent's own settings. */
export interface Overrides {
  instructions?: string;
  params?: ModelParams;
  output?: OutputFormat;
  /** For the instructions alone. Tools and guards keep the token's. */
  variables?: Record<string, string>;
  toolUse?: ToolUse;
  /** The reply ends with its calls to the client's tools, where it would otherwise wait for their results. */
  endAtCalls?: boolean;
  /** The turn takes up one that so ended: it repeats that prompt, and goes on behind these steps. */
  given?: GivenStep[];
  /** How many of the newest earlier turns go whole, as the prompt does, whatever the history's limits. */
  wholeTurns?: number;
  /** The end user whom a trusted caller names. Where turns wait, each such user has a share of their own. */
  share?: string;
  /** Becomes the prompt's `client_id`. */
  clientId?: string;
}

/** All that a worker needs beside the prompt. It is stored until the turn ends. */
export interface TurnOptions extends Identity {
  model?: string;
  agent?: string;
  timeZone?: string;
  context?: unknown;
  tools?: ClientTool[];
  /** False leaves out the agent's own tools that a client runs. */
  clientTools?: boolean;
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
