#!lua flags=allow-oom
-- Lets go of an unfinished turn. It returns to the queue, or is parked until a decision.
-- Neither counts as a takeover.
--
-- KEYS  the conversation's
-- ARGV  fence, 'front', 'back' or 'park'; to park, the decisions that the worker has seen
-- Returns nil, or the decisions where one came in meanwhile: the turn then stays with its worker
--#include turns/queue
local meta, queue = KEYS[1], queueAt(7)
local fence, where, seen = unpack(ARGV)

local held, entry, decisions = unpack(redis.call('HMGET', meta, 'fence', 'entry', 'decisions'))
if held ~= fence then return nil end
if seen and seen ~= (decisions or '') then return decisions or '' end

dequeue(queue, meta, entry)
if seen then
  redis.call('HDEL', meta, 'fence', 'entry', 'attempts')
else
  redis.call('HDEL', meta, 'fence')
  redis.call('HINCRBY', meta, 'attempts', -1)
  enqueue(queue, meta, where == 'front')
end
return nil
