import type {
  Conversation,
  ConversationPage,
  ExportedConversation,
  FileInfo,
  MessagePage,
  ModelList,
  NewConversation,
  OwnerUsage,
  SearchResults,
  SessionInfo,
} from '@turnwire/core/protocol';
import type { GetToken } from './bearer.ts';
import { Chat, type ChatOptions } from './chat.ts';
import { downloadFile, type FileContent, filePath, type UploadOptions, uploadFile } from './files.ts';
import { conversationPath, Http } from './http.ts';
import { readExport } from './read-export.ts';
import type { ToolTypes } from './tools.ts';

export interface NewSession {
  url: string | URL;
  /** Defaults to `userId`. */
  name?: string;
  /** Needed where the gateway has one. It belongs on your server, never in a browser. */
  adminKey?: string;
  userId?: string;
  variables?: Record<string, string>;
  /** This user's own limits, in place of the gateway's settings. 0 is no limit. */
  limits?: { tokens_per_day?: number; prompts_per_minute?: number };
  /** The agents that the token may pick. */
  agents?: string[];
}

export interface Access {
  /** In a browser, it may be a path such as `/chat`. */
  url: string | URL;
  /** A session token or a JWT, or a function that gives one. Without it, your app's cookie says who is calling. */
  token?: string | GetToken;
}

export type PageQuery = { before?: string; limit?: number };

export async function createSession({
  url,
  name,
  adminKey,
  userId,
  variables,
  limits,
  agents,
}: NewSession): Promise<Session> {
  const body = { name, user_id: userId, variables, limits, agents };
  const { token, messages, ...info } = await new Http(url, adminKey ?? '').request<
    SessionInfo & { token: string; messages: [] }
  >('POST', 'token', body);
  return new Session(new Http(url, token), info);
}

/** Rejects with the code `unauthorized` where the token has expired or was revoked, or nobody is signed in. */
export async function restoreSession({ url, token }: Access): Promise<Session> {
  const http = new Http(url, token);
  return new Session(http, await http.get('v1/session'));
}

/** As `restoreSession`, but at once: it asks the gateway nothing, and so has no `info`. */
export function createClient({ url, token }: Access): Client {
  return new Client(new Http(url, token));
}

/** For your server, in Node: the operator's view of one user, whose sends may have `hidden` and `reply`. Its `token` is empty. */
export async function actAsUser({
  url,
  adminKey,
  userId,
}: {
  url: string | URL;
  adminKey: string;
  userId: string;
}): Promise<Session> {
  const http = new Http(url, adminKey, userId);
  return new Session(http, await http.get('v1/session'));
}

/** All that one user can do at a gateway. */
export class Client {
  readonly #http: Http;

  constructor(http: Http) {
    this.#http = http;
  }

  /** The token that is in use now. */
  get token(): string {
    return this.#http.token;
  }

  /** Connects to a conversation, and stays connected until `close()`. */
  open<Tools extends ToolTypes = ToolTypes>(
    conversationId: string,
    options: ChatOptions<NoInfer<Tools>> = {},
  ): Chat {
    return new Chat(this.#http, conversationId, options as ChatOptions);
  }

  /** The last used comes first. */
  listConversations(query?: PageQuery): Promise<ConversationPage> {
    return this.#http.get('v1/conversations', query);
  }

  /** Takes a title, or fields. Where the `id` is taken, that conversation is returned unchanged. */
  createConversation(wanted: string | NewConversation = {}): Promise<Conversation> {
    return this.#http.request(
      'POST',
      'v1/conversations',
      typeof wanted === 'string' ? { title: wanted } : wanted,
    );
  }

  getConversation(id: string): Promise<Conversation> {
    return this.#http.get(conversationPath(id));
  }

  renameConversation(id: string, title: string): Promise<Conversation> {
    return this.updateConversation(id, { title });
  }

  /** `metadata` is replaced whole. */
  updateConversation(id: string, changes: Omit<NewConversation, 'id'>): Promise<Conversation> {
    return this.#http.request('PATCH', conversationPath(id), changes);
  }

  clearConversation(id: string): Promise<void> {
    return this.#http.request('DELETE', conversationPath(id, '/messages'));
  }

  deleteConversation(id: string): Promise<void> {
    return this.#http.request('DELETE', conversationPath(id));
  }

  listMessages(id: string, query?: PageQuery): Promise<MessagePage> {
    return this.#http.get(conversationPath(id, '/messages'), query);
  }

  /** Makes a version of a turn active, and returns the newest messages of its branch. */
  selectVersion(id: string, promptId: string): Promise<MessagePage> {
    return this.#http.request('POST', conversationPath(id, '/select'), { id: promptId });
  }

  /** The messages that hold every word of `query`, newest first. */
  search(query: string, { limit }: { limit?: number } = {}): Promise<SearchResults> {
    return this.#http.get('v1/search', { q: query, limit });
  }

  /** Every conversation with all its branches, one at a time. The loop throws where the export is cut short. */
  exportConversations({ signal }: { signal?: AbortSignal } = {}): AsyncGenerator<ExportedConversation> {
    return readExport(this.#http, signal);
  }

  /** Stores a file, whose `id` a send then takes in `files`. */
  uploadFile(content: FileContent, options: UploadOptions = {}): Promise<FileInfo> {
    return uploadFile(this.#http, content, options);
  }

  /** The file as it is stored, which for an image is not the bytes that were uploaded. */
  downloadFile(id: string, { signal }: { signal?: AbortSignal } = {}): Promise<Blob> {
    return downloadFile(this.#http, id, signal);
  }

  deleteFile(id: string): Promise<void> {
    return this.#http.request('DELETE', filePath(id));
  }

  listModels(): Promise<ModelList> {
    return this.#http.get('v1/models');
  }

  getUsage(): Promise<OwnerUsage> {
    return this.#http.get('v1/usage');
  }

  revoke(): Promise<void> {
    return this.#http.request('DELETE', 'v1/session');
  }
}

export class Session extends Client {
  readonly info: SessionInfo;

  constructor(http: Http, info: SessionInfo) {
    super(http);
    this.info = info;
  }

  /** By default, the user's first conversation. */
  override open<Tools extends ToolTypes = ToolTypes>(
    conversationId: string = this.info.conversation_id,
    options: ChatOptions<NoInfer<Tools>> = {},
  ): Chat {
    return super.open<Tools>(conversationId, options);
  }
}
