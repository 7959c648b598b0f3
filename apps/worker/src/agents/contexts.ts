import type { FileInfo, Message } from '@turnwire/core/protocol';

/** Whose turn it is. Instructions, guards, tools and `run` all see this. */
export interface TurnContext {
  owner: { id: string; name: string; userId?: string };
  conversationId: string;
  promptId: string;
  prompt: Readonly<Pick<Message, 'id' | 'text' | 'files' | 'hidden' | 'created_at'>>;
  /** The send's `context`, or `{}`. It is JSON from the client, and so not to be trusted. */
  // biome-ignore lint/suspicious/noExplicitAny: as from JSON.parse
  context: any;
  /** An IANA name; `UTC` where the client gave none. */
  timeZone: string;
  /** Set by the operator when it minted the token. */
  variables: Record<string, string>;
  /** The prompt's attachments. */
  files: FileInfo[];
  /** Aborts on cancel, on a lost lease and on a time-out. */
  signal: AbortSignal;
}

export type Instruct = (context: TurnContext) => string | undefined | PromiseLike<string | undefined>;

export interface ToolContext extends TurnContext {
  /** The call's id in events. It is the same in every attempt, but another turn may have the same. */
  callId: string;
  /** The same in every attempt, and shared with no other call. */
  idempotencyKey: string;
}
