#!lua
-- Sets a title. A user's always counts; a model's only replaces the one cut from the prompt that it saw.
--
-- KEYS  the conversation's
-- ARGV  title, resume ms; for a model's title, `created` and `first` as the job found them
--#include redis/clock, redis/expiry, conversations/record, conversations/idle-log, conversations/announce
--#include conversations/state, conversations/changed
local meta, log = unpack(KEYS)
local title, resumeMs, createdSeen, firstSeen = unpack(ARGV)

local created, first, titledBy = readState('created', 'first', 'titledBy')
if not created then return end
if firstSeen and (titledBy ~= 'prompt' or created ~= createdSeen or first ~= firstSeen) then return end

redis.call('HSET', meta, 'title', title, 'titledBy', firstSeen and 'model' or 'user')
announce(meta, log, '{"type":"conversation.updated","title":' .. title .. '}', resumeMs)
noteChange()
