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
local created = redis.call('HGET', owner, 'created')
-- Format 1 could lose the list a second or more after a session's start. One that is unlisted, and that much older
-- than its owner, was missed by an erasure.
if not redis.call('ZSCORE', sessions, session) and started + 1000 <= tonumber(created) then
  redis.call('DEL', session)
  return -2
end
listSession(sessions, session, sessionMs)
-- An entry with another time is left from before the user's data expired.
local directory = directoryAt(4)
if redis.call('ZSCORE', directory.joined, string.match(owner, '[^:]+$')) ~= created then listUser(directory, owner, userId) end
return ownerMs
