#!lua flags=allow-oom
-- Gives the conversation's next turn to the worker that holds its entry, under a new fence.
-- From here on, any earlier holder's writes are refused.
--
-- KEYS  the conversation's
-- ARGV  entry, worker, fence, the most takeovers that the worker expects
-- Returns nil (nothing to do), 'cancelled', the takeovers where there are more, or the turn: see claim.ts
--#include turns/queue, conversations/live, conversations/turn-row
local meta, log, turns = unpack(KEYS)
local queue = queueAt(7)
local entry, worker, fence, expected = unpack(ARGV)

local current, held, attempts, done, cancelled, start, progress, tab, decisions,
  first, window, summary, titledBy, created, branch, archivedThrough =
  unpack(redis.call('HMGET', meta, 'entry', 'fence', 'attempts', 'done', 'cancelled', 'start', 'progress', 'tab',
    'decisions', 'first', 'window', 'summary', 'titledBy', 'created', 'branch', 'archivedThrough'))
if current ~= entry then
  if select(2, placeOf(queue, meta)) ~= entry then return removeEntry(queue, entry) end
  if not current then return dequeue(queue, meta) end -- The conversation has expired.
  redis.call('HSET', meta, 'entry', entry) -- It has moved up, or its entry was restored.
  -- A worker that is still on the turn takes this entry at its next renewal. Otherwise it lapses as any does.
  if held then return nil end
end
-- The worker may have frozen after it read the entry, and lost it since.
if #redis.call('XPENDING', queue.stream, 'workers', entry, entry, 1, worker) == 0 then return nil end

local turn = done + 1
if turn <= tonumber(cancelled or 0) then return 'cancelled' end

attempts = tonumber(attempts or 0)
if held ~= fence then
  if attempts > tonumber(expected) then return attempts end
  -- The lease starts now: the entry may have waited in quarantine.
  if attempts > 1 then redis.call('XCLAIM', queue.stream, 'workers', worker, 0, entry, 'JUSTID') end
  attempts = attempts + 1
  redis.call('HSET', meta, 'fence', fence, 'offset', '0', 'attempts', attempts)
end
local prompt, hidden, options, parent =
  unpack(redis.call('HMGET', turns, 'prompt:' .. turn, 'hidden:' .. turn, 'options:' .. turn, 'parent:' .. turn))

-- The window comes along where it is known and all here, which saves nearly every turn a call.
local windowTurns = window and not archivedThrough and {}
if windowTurns then
  local oldest, before = cjson.decode(window).start, tonumber(parent) or turn - 1
  while before >= oldest do
    local row = turnRow(turns, before)
    if not row then break end
    windowTurns[#windowTurns + 1], before = row, row[2]
  end
end
return { turn, attempts, prompt, hidden, options, liveEvents(log, start), progress, tab, decisions, windowTurns,
  first, window, summary, titledBy, created, branch }
