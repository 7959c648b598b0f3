#!lua
-- Stores a session, and its owner if that is new.
--
-- KEYS  session, owner, the owner's sessions
-- ARGV  record, session ms, the owner's ms or 0 for ever, '1' to list the session so that erasure finds it,
--       and, to replace the owner's limits, prompts a minute and tokens a day, each '' to follow its setting
--#include redis/clock, owners/list-session
local session, owner, sessions = unpack(KEYS)
local record, sessionMs, ownerMs, listed = unpack(ARGV)

redis.call('SET', session, record, 'PX', sessionMs)
if redis.call('HSETNX', owner, 'created', nowMs()) == 1 and ownerMs ~= '0' then
  redis.call('PEXPIRE', owner, ownerMs)
end
for field, limit in pairs({ promptsPerMinute = ARGV[5], tokensPerDay = ARGV[6] }) do
  if limit == '' then redis.call('HDEL', owner, field) else redis.call('HSET', owner, field, limit) end
end
if listed == '1' then listSession(sessions, session, sessionMs) end
