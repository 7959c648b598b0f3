#!lua flags=allow-oom
-- Counts a use of a session.
--
-- KEYS  session, owner, the owner's sessions
-- ARGV  session ms
-- Returns the ms that the owner's data has left, -1 for ever, or -2 where the session is over
--#include redis/clock
local session, owner, sessions = unpack(KEYS)
local sessionMs = ARGV[1]

local ownerMs = redis.call('PTTL', owner)
if ownerMs == -2 or redis.call('PEXPIRE', session, sessionMs) == 0 then return -2 end
if redis.call('PEXPIRE', sessions, sessionMs) == 1 then
  local now = nowMs()
  redis.call('ZADD', sessions, now + sessionMs, session)
  redis.call('ZREMRANGEBYSCORE', sessions, 0, now - 1000)
end
return ownerMs
