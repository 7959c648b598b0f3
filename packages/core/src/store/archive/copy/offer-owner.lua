#!lua flags=allow-oom
-- Begins a copy of anything that an owner has. `offered` is the newest copy of theirs that this Redis knows of.
--
-- KEYS  the owner's: see keys.ts
-- ARGV  this copy's number, that of the owner's row, idle ms, session ms
-- Returns {now, 1 where the owner is noted, 1 where they are due for a look, their deadline, fields and deletions}
--#include redis/clock
local owner, _, _, deleted, _, changed, idle, dormant = unpack(KEYS)
local id, now = string.match(owner, '[^:]+$'), nowMs()

local fields = redis.call('HGETALL', owner)
local offered = tonumber(redis.call('HGET', owner, 'offered') or 0)
if offered >= tonumber(ARGV[2]) then
  redis.call('SREM', dormant, id)
  if #fields > 0 then redis.call('HSET', owner, 'offered', math.max(offered, ARGV[1])) end
end
local idleSince = tonumber(redis.call('ZSCORE', idle, owner))
-- A user may leave Redis once their token has expired. Other owners end then anyway.
if not idleSince and #fields > 0 and string.sub(id, 1, 1) == 'u' then redis.call('ZADD', idle, now + ARGV[4], owner) end

local isNoted, isDue = redis.call('ZSCORE', changed, owner), idleSince and idleSince <= now - ARGV[3]
return { now, isNoted and 1 or 0, isDue and 1 or 0, redis.call('PEXPIRETIME', owner), fields, redis.call('HGETALL', deleted) }
