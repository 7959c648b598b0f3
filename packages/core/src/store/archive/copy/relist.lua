#!lua flags=allow-oom
-- Lists archived conversations and responses under their owner again. Those that Redis holds are noted for a copy,
-- which finds them stale.
--
-- KEYS  the owner's: see keys.ts; then meta for each
-- ARGV  when each was last used
-- Returns the keys of those that Redis holds
--#include redis/clock, redis/expiry
local owner, conversations, responses, deleted, _, changed = unpack(KEYS, 1, 6)
local held = {}

if redis.call('EXISTS', owner) == 0 then return held end
for i, usedAt in ipairs(ARGV) do
  local meta = KEYS[8 + i]
  local kind, id = string.match(meta, '(%a):([^:]+)$')
  if tonumber(redis.call('HGET', deleted, kind .. ':' .. id) or 0) <= tonumber(usedAt) then
    redis.call('ZADD', kind == 'r' and responses or conversations, 'GT', usedAt, id)
  end
  if redis.call('EXISTS', meta) == 1 then
    redis.call('ZADD', changed, 'NX', nowMs(), meta)
    held[#held + 1] = meta
  end
end
expireWith(conversations, owner)
expireWith(responses, owner)
return held
