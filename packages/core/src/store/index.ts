// All that gateways, workers and the command use of the store.
export { attachArchive, migrateArchive, readArchiveId } from './archive/attach.ts';
export { Archiver } from './archive/background/archiver.ts';
export { measureArchiveLag } from './archive/background/lag.ts';
export { Database, type Query } from './archive/postgres/database.ts';
export { readTables, TABLES_VERSION } from './archive/postgres/schema.ts';
export { readDatabaseUrl, type TlsMode } from './archive/postgres/url.ts';
export { addTurns } from './conversations/add-turns.ts';
export { listConversations, locate, readConversation, setMetadata } from './conversations/conversations.ts';
export { createConversation, homeConversation } from './conversations/create-conversation.ts';
export { giveFeedback } from './conversations/feedback.ts';
export { readMessages } from './conversations/history.ts';
export { readLog } from './conversations/log.ts';
export { readMemory, type Summary, saveSummary, type Window } from './conversations/memory.ts';
export { findPrompt } from './conversations/prompts.ts';
export { readState } from './conversations/read-state.ts';
export { readTurnsAfter, readTurnsBefore, type StoredTurn } from './conversations/read-turns.ts';
export { cutShort, emptyReply } from './conversations/replies.ts';
export { newestOf, type Past, readInheritance } from './conversations/responses/inheritance.ts';
export {
  createResponse,
  findResponse,
  readLastCursor,
  readResponseLog,
  type StoredResponse,
} from './conversations/responses/responses.ts';
export { selectVersion } from './conversations/select.ts';
export { retitle, titleFrom } from './conversations/title.ts';
export { listEarlierUsers } from './directory/earlier-users.ts';
export { listRatedDown } from './directory/rated-down.ts';
export { listUsers, readOwner } from './directory/users.ts';
export { findFiles } from './files/find.ts';
export { readFile, readFileText, streamFile } from './files/read.ts';
export { deleteFile } from './files/remove.ts';
export { probeBucket } from './files/s3/probe.ts';
export { saveFile, saveReplyFile } from './files/save.ts';
export { noSuchFile, type StoredFile } from './files/stored-file.ts';
export { sweepFiles } from './files/sweeper.ts';
export { cursorOf } from './follow/cursors.ts';
export type { Listener } from './follow/follower.ts';
export { type Following, Hub } from './follow/hub.ts';
export { type CacheEntry, cacheAnswer, findAnswer } from './models/answer-cache.ts';
export { type Catalog, publishCatalog, readCatalog } from './models/catalog.ts';
export { freeSlots, type Statement, shareModel, type Verdict } from './models/share-model.ts';
export { eraseOwner } from './owners/erasure.ts';
export { hasExpired, hasLimits, type Session, type SignedIn } from './owners/identity.ts';
export { loginExpired, loginSession, operatorSession, operatorSessionIn } from './owners/logins.ts';
export { operatorOwner, ownerOfUser } from './owners/owner-ids.ts';
export { renewSession, revokeSession, sessionMs } from './owners/sessions.ts';
export { SocketCounter } from './owners/sockets.ts';
export { authenticate, countNewSession, createSession, isSessionToken } from './owners/tokens.ts';
export { charge, readOwnerUsage } from './owners/usage.ts';
export { FairGate, type Leave } from './pacing/fair-gate.ts';
export { type Connection, createConnection } from './redis/connection.ts';
export { isPassing, rethrow } from './redis/errors.ts';
export type { ConversationRef } from './redis/keys.ts';
export { FORMAT } from './redis/layout.ts';
export { openStore } from './redis/open.ts';
export type { Store } from './redis/store.ts';
export { exportHistory } from './search/export.ts';
export { searchMessages } from './search/search.ts';
export { append, type Write } from './turns/append.ts';
export { decide, withDecision } from './turns/calls/approvals.ts';
export { claimCall, claimMs, deliverResult, type HeldCall } from './turns/calls/client-calls.ts';
export { isWaiting, readDecisions } from './turns/calls/decide.ts';
export { type Check, expireCalls, nextCheck } from './turns/calls/expire-calls.ts';
export { cancel, finishCancelled } from './turns/cancel.ts';
export { type Claim, claim } from './turns/claim.ts';
export { clearConversation, eraseConversation } from './turns/end-conversation.ts';
export { finish } from './turns/finish.ts';
export { type GivenStep, givenProgress, type Overrides, shareOf, type ToolUse } from './turns/options.ts';
export { type Lease, lapse, newFence, renew } from './turns/queue/lease.ts';
export { countHeld, measureBacklog, nextShares } from './turns/queue/measure.ts';
export { handOver, park } from './turns/queue/release.ts';
export { type Entry, QueueReader, reclaim } from './turns/queue/take.ts';
export { submit } from './turns/submit.ts';
export type { Tab } from './turns/usage-so-far.ts';
export {
  areWebhooksSent,
  NOTES_PER_TAKE,
  parseNote,
  postponeNotes,
  readWebhook,
  settleWebhook,
  takeNotes,
} from './webhooks/backlog.ts';
export { noteApproval } from './webhooks/note-approval.ts';
export type { Report } from './workers/reports.ts';
export { type Answers, Roll } from './workers/roll.ts';
export { readStatus } from './workers/status.ts';
