#!lua flags=allow-oom
-- Puts an archived conversation back with its newest turns, or unlists one that has ended.
--
-- KEYS  the conversation's, then the partition's idle list
-- ARGV  ticket; then groups: its fields, {when it ends or '', when its log ends or ''}, the log's ids and events,
--       the fields of the tree's root, and its turns. The first group is empty where PostgreSQL does not have it
--#include redis/clock, redis/expiry, owners/deadline, archive/restore/install
local meta, log, turns, ids, owner, list = unpack(KEYS)
local id, idle = string.match(meta, '[^:]+$'), KEYS[13]

if redis.call('HGET', turns, 'ticket') ~= ARGV[1] or redis.call('EXISTS', meta) == 1 then return end
local state, now = nextGroup(), nowMs()
local ends, logEnds = unpack(nextGroup())
local ownerEnds = redis.call('PEXPIRETIME', owner)
local deadline = tonumber(redis.call('HGET', owner, 'renewalDeadline')) or math.max(ownerEnds, 0)
if tonumber(ends) and (deadline == 0 or tonumber(ends) < deadline) then deadline = tonumber(ends) end

if #state == 0 or ownerEnds == -2 or (deadline > 0 and deadline <= now) or not redis.call('ZSCORE', list, id) then
  redis.call('ZREM', list, id)
  redis.call('UNLINK', turns)
  return
end

redis.call('HSET', meta, unpack(state))
expireAt(meta, string.format('%.0f', deadline))
local events = nextGroup()
redis.call('UNLINK', log)
for i = 1, #events, 2 do redis.call('XADD', log, events[i], 'e', events[i + 1]) end
expireWith(log, meta)
if logEnds ~= '' then redis.call('PEXPIREAT', log, logEnds, 'LT') end
local root = nextGroup()
if #root > 0 then redis.call('HSET', turns, unpack(root)) end
installTurns(meta, turns, ids)
redis.call('ZADD', idle, now, meta)
