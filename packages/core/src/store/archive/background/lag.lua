#!lua flags=no-writes
-- Measures what a partition's archive has yet to do.
--
-- KEYS  the changes, the idle list
-- ARGV  idle ms
-- Returns {changes that wait, ms that the oldest has, those that are due for a first copy or to leave Redis}
--#include redis/clock
local changed, idle = unpack(KEYS)
local now = nowMs()
local oldest = redis.call('ZRANGE', changed, 0, 0, 'WITHSCORES')[2]
return { redis.call('ZCARD', changed), oldest and now - oldest or 0, redis.call('ZCOUNT', idle, 0, now - ARGV[1]) }
