#!lua flags=allow-oom
-- Counts a socket against its owner's limit for a while, so that a dead gateway's sockets free themselves.
--
-- KEYS  session, the owner's sockets
-- ARGV  socket id, ms to hold, most sockets or 0
-- Returns {'ok', ms that the session has left} or {refusal}
--#include redis/clock
local session, sockets = unpack(KEYS)
local id, holdMs, limit = ARGV[1], ARGV[2], tonumber(ARGV[3])

local sessionMs = redis.call('PTTL', session)
if sessionMs == -2 then return { 'unauthorized' } end
local now = nowMs()
redis.call('ZREMRANGEBYSCORE', sockets, 0, now)
if limit > 0 and redis.call('ZCARD', sockets) >= limit and not redis.call('ZSCORE', sockets, id) then
  return { 'too_many_sockets' }
end
redis.call('ZADD', sockets, now + holdMs, id)
redis.call('PEXPIRE', sockets, holdMs)
return { 'ok', sessionMs }
