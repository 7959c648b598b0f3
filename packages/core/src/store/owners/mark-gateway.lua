#!lua flags=allow-oom
-- Says that a gateway lives, and forgets those that have not said so in time.
--
-- KEYS  the partition's gateways
-- ARGV  gateway id, ms for which it counts as alive
--#include redis/clock
local gateways, now = KEYS[1], nowMs()
local gateway, aliveMs = unpack(ARGV)

redis.call('ZREMRANGEBYSCORE', gateways, 0, now)
redis.call('ZADD', gateways, now + aliveMs, gateway)
redis.call('PEXPIRE', gateways, aliveMs)
