#!lua flags=allow-oom
-- Takes checks that are due. Each comes due again unless it is dealt with.
--
-- KEYS  the partition's checks
-- ARGV  the most to take, lease ms
-- Returns the keys to look at
--#include redis/clock
local now = nowMs()
local due = redis.call('ZRANGE', KEYS[1], 0, now, 'BYSCORE', 'LIMIT', 0, ARGV[1])
for _, key in ipairs(due) do redis.call('ZADD', KEYS[1], now + ARGV[2], key) end
return due
