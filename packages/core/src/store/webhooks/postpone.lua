#!lua flags=allow-oom
-- Puts off notes that have their jobs. One that is still there when it is due again may have lost its job.
--
-- KEYS  the partition's notes
-- ARGV  ms, then the notes
--#include redis/clock
local due = nowMs() + ARGV[1]
for i = 2, #ARGV do redis.call('ZADD', KEYS[1], 'XX', due, ARGV[i]) end
