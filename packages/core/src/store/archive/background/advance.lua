#!lua flags=allow-oom
-- Records how far the sweep or the scan has come, unless Redis has lost its data or restarted since that step began.
--
-- KEYS  the marker
-- ARGV  worker, 'sweep' or 'scan', where it now stands or nothing once it is over
--#include archive/run
local marker = KEYS[1]
local worker, walk, position = unpack(ARGV)

local holder, run = unpack(redis.call('HMGET', marker, 'holder', 'run'))
if holder ~= worker or run ~= currentRun() then return end
if position then return redis.call('HSET', marker, walk .. 'At', position) end
if walk == 'sweep' then redis.call('HSET', marker, 'swept', run, 'whole', 1) else redis.call('HSET', marker, 'scanned', 1) end
