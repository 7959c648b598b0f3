#!lua
-- Stores a summary, unless the chat was cleared or another job moved the summary on.
--
-- KEYS  meta
-- ARGV  the first turn and the summary (or '') that the job started from, the new summary
-- Returns 1 or 0
local first, summary = unpack(redis.call('HMGET', KEYS[1], 'first', 'summary'))
if first ~= ARGV[1] or (summary or '') ~= ARGV[2] then return 0 end
redis.call('HSET', KEYS[1], 'summary', ARGV[3])
return 1
