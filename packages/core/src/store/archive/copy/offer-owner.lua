#!lua flags=allow-oom
-- Begins a copy of anything that an owner has. `offered` is the newest copy of theirs that this Redis knows of.
--
-- KEYS  the owner's: see keys.ts
-- ARGV  this copy's number, and that of the owner's row
-- Returns {now, 1 where the owner is listed for a copy, its deadline, its fields, its deletions and their times}
--#include redis/clock
local owner, _, _, deleted, _, changed, idle = unpack(KEYS)

local fields = redis.call('HGETALL', owner)
local offered = tonumber(redis.call('HGET', owner, 'offered') or 0)
if #fields > 0 and offered >= tonumber(ARGV[2]) then redis.call('HSET', owner, 'offered', math.max(offered, ARGV[1])) end
local isListed = redis.call('ZSCORE', changed, owner) or redis.call('ZSCORE', idle, owner)
return { nowMs(), isListed and 1 or 0, redis.call('PEXPIRETIME', owner), fields, redis.call('HGETALL', deleted) }
