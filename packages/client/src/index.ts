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
export type { GetToken } from './bearer.ts';
export type { Chat, ChatOptions } from './chat.ts';
export type { ChatState, Connection } from './chat-state.ts';
export { TurnwireError } from './error.ts';
export type { FileContent, UploadOptions } from './files.ts';
export type { PendingPrompt } from './outbox.ts';
export type { SendOptions } from './prompt.ts';
export type { Reply, ReplyUpdate } from './reply.ts';
export {
  type Access,
  actAsUser,
  type Client,
  createClient,
  createSession,
  type NewSession,
  type PageQuery,
  restoreSession,
  type Session,
} from './session.ts';
export type { ToolOutcome } from './tool-runner.ts';
export type { ToolCallContext, ToolHandler, ToolHandlers } from './tools.ts';
