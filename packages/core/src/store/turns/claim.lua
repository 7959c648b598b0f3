#!lua flags=allow-oom
-- Gives the conversation's next turn to the worker that holds its entry, under a new fence.
-- From here on, any earlier holder's writes are refused.
--
-- KEYS  the conversation's
-- ARGV  entry, worker, fence, the most takeovers that the worker expects
-- Returns nil (nothing to do), 'cancelled', the takeovers where there are more, or the turn: see claim.ts
--#include turns/queue, conversations/live
local meta, log, turns, _, _, _, queue = unpack(KEYS)
local entry, worker, fence, expected = unpack(ARGV)

local current, held, attempts, done, cancelled, start, progress, decisions, first, window, summary, titledBy, created, branch =
  unpack(redis.call('HMGET', meta, 'entry', 'fence', 'attempts', 'done', 'cancelled', 'start', 'progress',
    'decisions', 'first', 'window', 'summary', 'titledBy', 'created', 'branch'))
if current ~= entry then
  dequeue(queue, entry) -- The conversation expired or was erased.
  return nil
end
-- The worker may have frozen after it read the entry, and lost it since.
if #redis.call('XPENDING', queue, 'workers', entry, entry, 1, worker) == 0 then return nil end

local turn = done + 1
if turn <= tonumber(cancelled or 0) then return 'cancelled' end

attempts = tonumber(attempts or 0)
if held ~= fence then
  if attempts > tonumber(expected) then return attempts end
  attempts = attempts + 1
  redis.call('HSET', meta, 'fence', fence, 'offset', '0', 'attempts', attempts)
end
local prompt, hidden, options = unpack(redis.call('HMGET', turns, 'prompt:' .. turn, 'hidden:' .. turn, 'options:' .. turn))
return { turn, attempts, prompt, hidden, options, liveEvents(log, start), progress, decisions,
  first, window, summary, titledBy, created, branch }
