#!lua
-- Stores a session, and its owner if that is new.
--
-- KEYS  session, owner, the owner's sessions, the archive's marker, changes and dormant owners; for a JWT, its revocation
-- ARGV  record, session ms, the owner's ms or 0 for ever, '1' to list the session so that erasure finds it,
--       '1' where the archive has no more of the owner than Redis,
--       and, to replace the owner's limits, prompts a minute and tokens a day, each '' to follow its setting
-- Returns 1, 'revoked', or 0 where the owner may be in the archive, and must not begin afresh
--#include redis/clock, owners/list-session, owners/note
local session, owner, sessions, marker, changed, dormant, revocation = unpack(KEYS)
local record, sessionMs, ownerMs, listed, admitted = unpack(ARGV)

if revocation and redis.call('EXISTS', revocation) == 1 then return 'revoked' end
local isNew = redis.call('HEXISTS', owner, 'created') == 0
if isNew and redis.call('EXISTS', marker) == 1 then
  if redis.call('SISMEMBER', dormant, string.match(owner, '[^:]+$')) == 1 then return 0 end
  if admitted ~= '1' and redis.call('HEXISTS', marker, 'whole') == 0 then return 0 end
  redis.call('HSET', owner, 'adopted', 1)
end
redis.call('SET', session, record, 'PX', sessionMs)
if isNew then
  redis.call('HSET', owner, 'created', nowMs())
  if ownerMs ~= '0' then redis.call('PEXPIRE', owner, ownerMs) end
end
for field, limit in pairs({ promptsPerMinute = ARGV[6], tokensPerDay = ARGV[7] }) do
  if limit == '' then redis.call('HDEL', owner, field) else redis.call('HSET', owner, field, limit) end
end
if listed == '1' then listSession(sessions, session, sessionMs) end
if ARGV[6] then noteOwner(owner, marker, changed) end
return 1
