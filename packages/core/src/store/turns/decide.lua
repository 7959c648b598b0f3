#!lua flags=allow-oom
-- Records the first decision on a tool call, and wakes its turn if that is parked.
--
-- KEYS  the conversation's
-- ARGV  turn, call id, decision, event
-- Returns 1, or 0 where the call was decided before or its turn is over
--#include conversations/record, turns/queue
local meta, log, queue = KEYS[1], KEYS[2], queueAt(7)
local turn, callId, decision, event = tonumber(ARGV[1]), ARGV[2], ARGV[3], ARGV[4]

local done, cancelled, decisions, entry, last =
  unpack(redis.call('HMGET', meta, 'done', 'cancelled', 'decisions', 'entry', 'last'))
if not done or done + 1 ~= turn or turn <= tonumber(cancelled or 0) then return 0 end
decisions = decisions or ''
if string.find(decisions, ' ' .. callId .. '=', 1, true) then return 0 end

last = record(meta, log, last, event)
redis.call('HSET', meta, 'decisions', decisions .. ' ' .. callId .. '=' .. decision, 'last', last)
if not entry then enqueue(queue, meta) end
return 1
