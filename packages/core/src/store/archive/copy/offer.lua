#!lua flags=allow-oom
-- Begins a copy: reads what PostgreSQL lacks of a conversation. `offered` is the newest copy that this Redis has
-- handed out. A row with a later one was written from data that this Redis has lost.
--
-- KEYS  the conversation's, then the partition's idle list and the owner's deletions
-- ARGV  this copy's number; the row's copy, last finished turn and last turn, or 0; '1' to take unfinished turns too
-- Returns nil (nothing to copy), {'stale', fields}, or {'offered', fields, ...}: see conversation.ts
--#include redis/clock, archive/turn-fields, archive/copy/records
local meta, log, turns, _, owner, list = unpack(KEYS)
local changed, idle, deleted = unpack(KEYS, 12, 14)
local copy, rowCopy, rowFinished, rowLast = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3]), tonumber(ARGV[4])

local fields, state, numbers = redis.call('HGETALL', meta), {}, {}
for i = 1, #fields, 2 do state[fields[i]] = fields[i + 1] end
local first, done, accepted = tonumber(state.first), tonumber(state.done), tonumber(state.accepted)

-- A response is copied once its one turn has ended.
local isUnready = state.response and (state.response == 'unstored' or done < accepted or state.last == state.created .. '-0')
if not first or isUnready or redis.call('EXISTS', owner) == 0 then
  if not first and rowCopy == 0 then redis.call('ZREM', list, string.match(meta, '[^:]+$')) end
  for _, key in ipairs({ changed, idle }) do redis.call('ZREM', key, meta) end
  return nil
end
redis.call('HSETNX', meta, 'revision', 0)
if rowCopy > tonumber(state.offered or 0) then
  -- The row may be of a namesake that was deleted since this batch began. The next batch removes that first.
  local ofName, ofOwner = unpack(redis.call('HMGET', deleted, string.match(meta, '%a:[^:]+$'), 'owner'))
  if ofName or ofOwner then return nil end
  return { 'stale', fields }
end
redis.call('HSET', meta, 'offered', math.max(copy, tonumber(state.offered or 0)))

-- The tree may already lead to the running turn, and then does not make sense without it.
local last = math.max(done, math.min(rowLast, accepted))
if last == done and redis.call('HEXISTS', turns, 'parent:' .. done + 1) == 1 then last = done + 1 end
if ARGV[5] == '1' then last = accepted end

-- PostgreSQL too can lose what it had.
local from = rowCopy < tonumber(state.copied or 0) and first or math.max(rowFinished + 1, first)
for name in pairs(state) do
  local turn = tonumber(string.match(name, '^changed:(%d+)$'))
  if turn and turn >= first and turn < from then numbers[#numbers + 1] = turn end
end
for turn = from, last do numbers[#numbers + 1] = turn end

local records, read = readRecords(turns, numbers)
local unread = {}
for i = read + 1, #numbers do unread[i - read] = numbers[i] end
return { 'offered', fields, nowMs(), last, redis.call('PEXPIRETIME', log), (readFields(turns, first - 1)), records, unread }
