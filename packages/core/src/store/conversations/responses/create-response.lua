#!lua
-- Creates the conversation of one response, with its earlier turns. Its first cursor is its time of birth.
-- It counts as titled, so that its log holds nothing but its turn.
--
-- KEYS  the response's
-- ARGV  id, 'stored' or 'unstored', request, retention ms, window, the number of earlier turns,
--       then a field and its value for each of their records
-- Returns nil where the owner is gone, or {request, time of birth} as they were first stored
--#include redis/clock, redis/expiry, conversations/state, conversations/changed
local meta, log, turns, ids, owner, list = unpack(KEYS)
local id, kind, request, retentionMs, window, earlier = unpack(ARGV, 1, 6)

local ownerMs, ownerCreated = redis.call('PTTL', owner), tonumber(redis.call('HGET', owner, 'created'))
if not ownerCreated then return nil end
local created = readState('created')
-- One that is older than its owner was missed by an erasure, and counts as gone.
if not created or tonumber(created) < ownerCreated then
  redis.call('UNLINK', meta, log, turns, ids)
  local now = math.max(nowMs(), ownerCreated)
  local lifeMs = ownerMs == -1 and retentionMs or math.min(ownerMs, tonumber(retentionMs))
  redis.call('HSET', meta, 'created', now, 'last', string.format('%.0f-0', now), 'first', 1, 'accepted', earlier,
    'done', earlier, 'window', window, 'titledBy', 'user', 'response', kind, 'request', request,
    'expires', now + retentionMs)
  if kind == 'stored' then trackChanges() end
  for at = 7, #ARGV, 2 do redis.call('HSET', turns, ARGV[at], ARGV[at + 1]) end
  redis.call('ZADD', list, now, id)
  redis.call('PEXPIRE', meta, lifeMs)
  expireWith(turns, meta)
  -- Erasure finds responses by the list, so its life is never shortened.
  for _, only in ipairs({ 'NX', 'GT' }) do redis.call('PEXPIREAT', list, redis.call('PEXPIRETIME', meta), only) end
end
return redis.call('HMGET', meta, 'request', 'created')
