#!lua flags=allow-oom
-- Cancels turns by revoking the fence, which freezes the reply under way. The caller folds that reply and
-- finishes it. If the caller dies first, the entry in the prompt stream leads a worker to do the same.
--
-- KEYS  the conversation's, then those of webhooks/_note.lua
-- ARGV  turn, then that turn's empty reply to cancel it alone, or '' to cancel every turn up to it; then the note's
-- Returns nil, or {turn, prompt, options, live events, tab, progress} of a cancelled turn that has yet to be finished
--#include redis/clock, conversations/record, turns/queue, conversations/live, webhooks/note
local meta, log, turns = unpack(KEYS)
local queue = queueAt(7)
local target, emptyReply = tonumber(ARGV[1]), ARGV[2]

local done, accepted, cancelled, entry, start, last =
  unpack(redis.call('HMGET', meta, 'done', 'accepted', 'cancelled', 'entry', 'start', 'last'))
if not done or done == accepted or target > tonumber(accepted) then return nil end
local running = done + 1
cancelled = tonumber(cancelled or 0)

if target > running and emptyReply ~= '' then
  if redis.call('HSETNX', turns, 'reply:' .. target, emptyReply) == 1 then
    redis.call('HDEL', turns, 'options:' .. target)
    last = record(meta, log, last, '{"type":"reply.finished","message":' .. emptyReply .. '}')
    redis.call('HSET', meta, 'last', last)
    noteWebhook(emptyReply)
  end
elseif target >= running and target > cancelled then
  cancelled = target
  redis.call('HSET', meta, 'cancelled', cancelled)
  redis.call('HDEL', meta, 'fence')
  if not entry then enqueue(queue, meta) end
end

if running > cancelled then return nil end
local prompt, options = unpack(redis.call('HMGET', turns, 'prompt:' .. running, 'options:' .. running))
return { running, prompt, options, liveEvents(log, start), unpack(redis.call('HMGET', meta, 'tab', 'progress')) }
