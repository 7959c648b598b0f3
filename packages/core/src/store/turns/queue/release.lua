#!lua flags=allow-oom
-- Lets go of an unfinished turn. It returns to the queue, or is parked until a decision or a result.
-- Neither counts as a takeover.
--
-- KEYS  the conversation's
-- ARGV  fence, 'front', 'back' or 'park'; to park, the decisions that the worker has seen
--#include turns/queue
local meta, queue = KEYS[1], queueAt(7)
local fence, where, seen = unpack(ARGV)

local held, entry, decisions = unpack(redis.call('HMGET', meta, 'fence', 'entry', 'decisions'))
if held ~= fence then return end

dequeue(queue, meta, entry)
if where == 'park' then
  redis.call('HDEL', meta, 'fence', 'entry', 'attempts')
  -- One came in while the worker held the turn, and so woke nobody.
  if seen ~= (decisions or '') then enqueue(queue, meta, true) end
else
  redis.call('HDEL', meta, 'fence')
  redis.call('HINCRBY', meta, 'attempts', -1)
  enqueue(queue, meta, where == 'front')
end
