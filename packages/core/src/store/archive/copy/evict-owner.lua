#!lua flags=allow-oom
-- Takes a user out of Redis who has no token and nothing there, right after a copy of their record. Only their id
-- stays, in the set of dormant owners. Otherwise it sets the time for the next look.
--
-- KEYS  the owner's: see keys.ts; their sessions, their files; then meta for all that they have
-- ARGV  the copy's number, the most that they may have
--#include redis/clock
local owner, conversations, responses, deleted, _, changed, idle, dormant, sessions, files = unpack(KEYS, 1, 10)
local LOOK_AGAIN_MS = 1000

local listed = redis.call('ZCARD', conversations) + redis.call('ZCARD', responses)
local id = string.match(owner, '[^:]+$')
-- Files live by their owner's record. And a long list would take too long to bring back.
local isUser = string.sub(id, 1, 1) == 'u' and redis.call('EXISTS', owner) == 1
if not isUser or redis.call('EXISTS', files) == 1 or listed > tonumber(ARGV[2]) then
  return redis.call('ZREM', idle, owner)
end

local isInUse = listed ~= #KEYS - 10 or redis.call('EXISTS', sessions, deleted, unpack(KEYS, 11)) > 0
if isInUse or redis.call('ZSCORE', changed, owner) or redis.call('HGET', owner, 'offered') ~= ARGV[1] then
  return redis.call('ZADD', idle, math.max(redis.call('PEXPIRETIME', sessions), nowMs() + LOOK_AGAIN_MS), owner)
end
redis.call('UNLINK', owner, conversations, responses)
redis.call('ZREM', idle, owner)
redis.call('SADD', dormant, id)
