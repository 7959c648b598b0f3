#!lua
-- Stores an agent's answer, and drops those that have expired or are one too many.
--
-- KEYS  the agent's answers, and their times of expiry
-- ARGV  the request's hash, answer, ms to keep it, most answers
--#include redis/clock
local answers, expiries = unpack(KEYS)
local hash, answer, lifeMs, most = unpack(ARGV)

local now = nowMs()
redis.call('HSET', answers, hash, answer)
redis.call('ZADD', expiries, now + lifeMs, hash)
local surplus = math.max(redis.call('ZCOUNT', expiries, 0, now), redis.call('ZCARD', expiries) - most)
local dropped = redis.call('ZPOPMIN', expiries, surplus)
for at = 1, #dropped, 2 do redis.call('HDEL', answers, dropped[at]) end
for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, lifeMs) end
