#!lua flags=allow-oom
-- KEYS  the partition's checks
-- ARGV  the key to look at, the ms until then
--#include redis/clock
redis.call('ZADD', KEYS[1], nowMs() + ARGV[2], ARGV[1])
