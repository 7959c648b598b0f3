#!lua flags=allow-oom
-- Counts a use of a session.
--
-- KEYS  session, owner, the owner's sessions; for a user's session, the directory
-- ARGV  session ms; for a user's session, the time at which it started, and the user_id as JSON
-- Returns the ms that the owner's data has left, -1 for ever, or -2 where the session is over
--#include redis/clock, owners/list-session, directory/directory
local session, owner, sessions = unpack(KEYS)
local sessionMs, started, userId = unpack(ARGV)

local ownerMs = redis.call('PTTL', owner)
if ownerMs == -2 or redis.call('PEXPIRE', session, sessionMs) == 0 then return -2 end
if not started then return ownerMs end
-- Format 1 could lose the list a second or more after a session's start. One that is unlisted, and that much older
-- than its owner, was missed by an erasure.
if not redis.call('ZSCORE', sessions, session) and started + 1000 <= tonumber(redis.call('HGET', owner, 'created')) then
  redis.call('DEL', session)
  return -2
end
listSession(sessions, session, sessionMs)
if userId and not redis.call('ZSCORE', KEYS[5], string.match(owner, '[^:]+$')) then listUser(directoryAt(4), owner, userId) end
return ownerMs
