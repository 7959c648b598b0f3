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
} from '@turnwire/core/protocol';
import { Chat, type ChatOptions } from './chat/chat.ts';
import { downloadFile, type FileContent, filePath, type UploadOptions, uploadFile } from './http/files.ts';
import { conversationPath, type Http } from './http/http.ts';
import { readExport } from './http/read-export.ts';
import type { ToolTypes } from './tools/tools.ts';

export type PageQuery = { before?: string; limit?: number };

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
