export type {
  ClientTool,
  Conversation,
  ConversationPage,
  ExportedConversation,
  ExportedMessage,
  Feedback,
  FileInfo,
  Message,
  MessagePage,
  ModelList,
  NewConversation,
  OwnerUsage,
  SearchResult,
  SearchResults,
  ServerEvent,
  SessionInfo,
  Source,
  ToolCall,
  UnreadFile,
  Usage,
} from '@turnwire/core/protocol';
export { isFinished } from '@turnwire/core/protocol';
export type { Chat, ChatOptions } from './chat/chat.ts';
export type { ChatState, Connection } from './chat/chat-state.ts';
export type { PendingPrompt } from './chat/outbox.ts';
export type { SendOptions } from './chat/prompt.ts';
export type { Reply, ReplyUpdate } from './chat/reply.ts';
export type { Client, PageQuery } from './client.ts';
export { TurnwireError } from './error.ts';
export type { GetToken } from './http/bearer.ts';
export type { FileContent, UploadOptions } from './http/files.ts';
export {
  type Access,
  actAsUser,
  createClient,
  createSession,
  type NewSession,
  restoreSession,
  type Session,
} from './session.ts';
export type { ToolOutcome } from './tools/tool-runner.ts';
export type { ToolCallContext, ToolHandler, ToolHandlers } from './tools/tools.ts';
