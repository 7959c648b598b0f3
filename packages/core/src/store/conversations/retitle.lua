#!lua
-- Sets a title. A user's always counts; a model's only replaces the one cut from the prompt that it saw.
--
-- KEYS  meta, log
-- ARGV  title, resume ms; for a model's title, the number of the conversation's first turn
--#include redis/expiry, conversations/record, conversations/idle-log
local meta, log = unpack(KEYS)
local title, resumeMs, firstSeen = unpack(ARGV)

local last, first, accepted, done, titledBy =
  unpack(redis.call('HMGET', meta, 'last', 'first', 'accepted', 'done', 'titledBy'))
if not last or (firstSeen and (titledBy ~= 'prompt' or first ~= firstSeen)) then return end

reopenLog(log, meta, last)
last = record(meta, log, last, '{"type":"conversation.updated","title":' .. title .. '}')
redis.call('HSET', meta, 'title', title, 'titledBy', firstSeen and 'model' or 'user', 'last', last)
if accepted == done then retireLog(log, resumeMs) end
