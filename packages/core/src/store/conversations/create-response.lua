#!lua
-- Creates the conversation of one response, with its earlier turns. Its first cursor is its time of birth.
-- It counts as titled, so that its log holds nothing but its turn.
--
-- KEYS  the response's
-- ARGV  id, 'stored' or 'unstored', request, retention ms, window, the number of earlier turns,
--       then a field and its value for each of their records
-- Returns nil where the owner is gone, or {request, time of birth} as they were first stored
--#include redis/clock, redis/expiry
local meta, _, turns, _, owner, list = unpack(KEYS)
local id, kind, request, retentionMs, window, earlier = unpack(ARGV, 1, 6)

local ownerMs = redis.call('PTTL', owner)
if ownerMs == -2 then return nil end
if redis.call('EXISTS', meta) == 0 then
  local now = nowMs()
  local lifeMs = ownerMs == -1 and retentionMs or math.min(ownerMs, tonumber(retentionMs))
  redis.call('HSET', meta, 'created', now, 'last', string.format('%.0f-0', now), 'first', 1, 'accepted', earlier,
    'done', earlier, 'window', window, 'titledBy', 'user', 'response', kind, 'request', request)
  for at = 7, #ARGV, 2 do redis.call('HSET', turns, ARGV[at], ARGV[at + 1]) end
  redis.call('ZREMRANGEBYSCORE', list, 0, now - retentionMs)
  redis.call('ZADD', list, now, id)
  redis.call('PEXPIRE', meta, lifeMs)
  expireWith(turns, meta)
  expireWith(list, meta)
end
return redis.call('HMGET', meta, 'request', 'created')
