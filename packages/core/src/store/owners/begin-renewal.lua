#!lua flags=allow-oom
-- Lets one gateway renew an owner that is due. Its lease runs out if it dies, and another begins again.
--
-- KEYS  owner
-- ARGV  renewal id, lease ms, retention ms or 0 for ever
-- Returns the time at which the renewal began, 'taken', or 'not_due'
--#include redis/clock
local owner = KEYS[1]
local renewal, leaseMs, retentionMs = ARGV[1], ARGV[2], tonumber(ARGV[3])

local msLeft = redis.call('PTTL', owner)
if msLeft == -2 or (retentionMs == 0 and msLeft == -1) or (retentionMs > 0 and msLeft >= retentionMs) then
  return 'not_due'
end
local now = nowMs()
local holder, leaseEnd = unpack(redis.call('HMGET', owner, 'renewal', 'renewalEnd'))
if holder and holder ~= renewal and tonumber(leaseEnd) > now then return 'taken' end
redis.call('HSET', owner, 'renewal', renewal, 'renewalEnd', now + leaseMs)
return now
