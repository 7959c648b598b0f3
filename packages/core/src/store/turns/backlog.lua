#!lua flags=no-writes
-- Measures the entries that no worker has taken.
--
-- KEYS  the prompt stream
-- Returns {count, age of the oldest in ms}
--#include redis/clock
local queue = KEYS[1]
local length = redis.call('XLEN', queue)
if length == 0 then return { 0, 0 } end

local group = redis.call('XINFO', 'GROUPS', queue)[1]
local taken, lastTaken = group and group[6] or 0, group and group[8] or '0-0'
local oldest = redis.call('XRANGE', queue, '(' .. lastTaken, '+', 'COUNT', 1)[1]
return { length - taken, oldest and nowMs() - string.match(oldest[1], '^%d+') or 0 }
