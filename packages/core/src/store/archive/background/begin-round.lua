#!lua flags=allow-oom
-- Gives one worker a partition's work for the archive. The lease only saves effort: copies are safe without it.
--
-- KEYS  the marker, the changes, the idle list
-- ARGV  the archive's id, worker, lease ms, idle ms, the most to take from each list
-- Returns nil, or {keys that have changed, keys that are idle, where the sweep stands, where the scan stands}.
--         Each of the two is nil once it is over. The scan is 'denied' where this user may not run one
--#include redis/clock, archive/run
local marker, changed, idle = unpack(KEYS)
local id, worker, leaseMs, idleMs, most = unpack(ARGV)

local now = nowMs()
local holder, leaseEnd = unpack(redis.call('HMGET', marker, 'holder', 'leaseEnd'))
if holder and holder ~= worker and tonumber(leaseEnd) > now then return nil end
redis.call('HSETNX', marker, 'id', id)
redis.call('HSET', marker, 'holder', worker, 'leaseEnd', now + leaseMs)

local run = currentRun()
if redis.call('HGET', marker, 'run') ~= run then redis.call('HSET', marker, 'run', run, 'sweepAt', '', 'scanAt', '0') end
local swept, sweepAt, scanned, scanAt = unpack(redis.call('HMGET', marker, 'swept', 'sweepAt', 'scanned', 'scanAt'))
return {
  redis.call('ZRANGE', changed, 0, most - 1),
  redis.call('ZRANGE', idle, 0, now - idleMs, 'BYSCORE', 'LIMIT', 0, most),
  swept ~= run and sweepAt,
  not scanned and (redis.acl_check_cmd('SCAN', '0') and scanAt or 'denied'),
}
