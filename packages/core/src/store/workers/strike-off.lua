#!lua flags=allow-oom
-- Takes a dead worker off the roll, and tells the others to look for its turns.
--
-- KEYS  the roll
-- ARGV  the dead worker
local roll, dead = KEYS[1], ARGV[1]

if redis.call('ZREM', roll, dead) == 0 then return end
for _, worker in ipairs(redis.call('ZRANGE', roll, 0, -1)) do redis.call('SPUBLISH', roll .. ':' .. worker, dead) end
