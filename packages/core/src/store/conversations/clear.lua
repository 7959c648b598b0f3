#!lua flags=allow-oom
-- Empties an idle conversation. Prompt ids stay known, so a late resend is not answered a second time.
--
-- KEYS  the conversation's, the directory, then its owner's files
-- ARGV  resume ms
-- Returns the ids of the files that ended, or nil where a turn is unfinished
--#include redis/clock, redis/expiry, conversations/record, conversations/idle-log, files/files, files/uses
--#include conversations/state, conversations/changed, directory/directory
local meta, log, turns = unpack(KEYS)

local last, accepted, done, titledBy = readState('last', 'accepted', 'done', 'titledBy')
if not last then return {} end
if accepted ~= done then return nil end

local events = '{"type":"snapshot","messages":[],"has_more":false}'
if titledBy and titledBy ~= 'user' then
  redis.call('HDEL', meta, 'title', 'titledBy')
  events = events .. '\n{"type":"conversation.updated","title":null}'
end
reopenLog(log, meta, last)
local newest, cleared = record(meta, log, last, events)
redis.call('XTRIM', log, 'MINID', cleared)
retireLog(log, ARGV[1])
redis.call('UNLINK', turns)
redis.call('HDEL', meta, 'window', 'summary', 'tip')
redis.call('HSET', meta, 'first', accepted + 1, 'last', newest, 'cleared', nowMs())
noteChange()
unlistConversation(directoryAt(13), meta)
return releaseFiles(filesAt(#KEYS - 3), meta)
