import type { FileInfo, ModelParams, OutputFormat, UnreadFile, Usage } from '@turnwire/core/protocol';
import type { Dialect } from './dialect/dialect.ts';
import type { Prefill } from './dialect/prefill.ts';
import type { HostedTool, ToolSpec } from './tool-spec.ts';

export type { HostedTool, ToolSpec };

export type Phase = 'commentary' | 'final_answer';

/** What only the model that gave it may get back. It is stored in checkpoints, so its fields can only be added to. */
export interface Sealed {
  /** The API and the entry's name. */
  from: string;
  /** The entry's fingerprint. */
  at?: string;
  /** A format-1 worker sends this back as it is, so what a server may refuse has a field of its own. */
  value?: unknown;
  /** What came in the field `reasoning`. */
  reasoning?: string;
  /** The Responses API's messages. One without `text` is the whole text. */
  phases?: { phase: Phase; text?: string }[];
}

export interface ModelToolCall {
  id: string;
  name: string;
  /** JSON text as the model wrote it, which may be invalid. */
  arguments: string;
  /** What the provider wants back with this call, such as Gemini's `extra_content`. */
  extra?: Sealed;
}

/** An image or a PDF that a request carries whole. */
export interface Media {
  file: FileInfo;
  data: Buffer;
}

export interface Attachment extends FileInfo {
  /** The window has no room for it, so it goes as a note. */
  isLeftOut?: boolean;
}

export interface UserMessage {
  role: 'user';
  text: string;
  files?: Attachment[];
  /** Each request turns `files` into these, and into text. */
  media?: Media[];
}

export interface AssistantMessage {
  role: 'assistant';
  text: string;
  /** The images that it made. */
  files?: Attachment[];
  calls?: ModelToolCall[];
  reasoning?: string;
  /** Who wrote it, where no `carry` says so. */
  model?: string;
  carry?: Sealed;
}

/** History in no provider's form. Each request writes it out anew, for the model that gets it. */
export type ChatMessage = UserMessage | AssistantMessage | { role: 'tool'; callId: string; text: string };

/** An earlier turn. It is never split: a prompt goes with its reply, and a call with its result. */
export interface PastTurn {
  messages: ChatMessage[];
  tokens: number;
  isShortened?: boolean;
}

/** One owner's files. Both reads resolve to nothing where the file is gone, and reject where the store is away. */
export interface FileSource {
  /** What the texts of all documents in a request may take together. */
  documentTokens: number;
  bytes(file: FileInfo): Promise<Buffer | undefined>;
  /** The start of a text file, or of a PDF's text. */
  text(file: FileInfo, maxBytes: number): Promise<{ text: string; isCut: boolean } | undefined>;
}

export interface ModelRequest {
  /** The one system message. */
  instructions?: string;
  /** Oldest first. The oldest are dropped where the model's context needs it. */
  history: PastTurn[];
  /** The new prompt and this turn's finished steps, which always go whole. */
  messages: ChatMessage[];
  tools?: ToolSpec[];
  hostedTools?: HostedTool[];
  toolChoice?: 'none' | 'required' | { name: string };
  parallelToolCalls?: false;
  /** The tools that an API client brought. Where the server refuses one, so does the request. */
  essentialTools?: object[];
  /** For the tools that the provider runs. */
  maxToolCalls?: number;
  /** It is there where a message has files. */
  files?: FileSource;
  output?: OutputFormat;
  /** It asks for the rest of a reply that was cut. A prefill's messages end with the text so far. */
  resume?: 'ask' | Prefill;
  /** Whom it counts for where requests wait. */
  share?: string;
  /** These win over the model's own. */
  params?: ModelParams;
}

export interface Generation {
  /** The name of the model that answered: a fallback's, where one took over. */
  model: string;
  calls: ModelToolCall[];
  usage: Usage;
  /** `stop`, `length`, `tool_calls`, `content_filter` or `refusal`. */
  finishReason: string;
  /** JSON that the provider wants back with this message in later steps, such as encrypted reasoning. */
  carry?: Sealed;
  /** The new prompt's files that this model did not get in full. */
  unread?: UnreadFile[];
}

/** What one try sends: the history is cut to fit, roles alternate, and the parameters are merged. */
export interface Prompt extends Omit<ModelRequest, 'history' | 'params'> {
  params: ModelParams;
  dialect: Dialect;
}
