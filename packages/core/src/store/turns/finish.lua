#!lua flags=allow-oom
-- Ends the running turn: stores its reply, logs the end, and queues the conversation again if a prompt waits.
-- A worker shows its fence. A cancelled turn has none, and anyone may finish it.
--
-- KEYS  the conversation's
-- ARGV  turn, fence or '', offset, events not yet logged, reply, window or '',
--       input tokens, output tokens, cost, resume ms
--       With a webhook, the keys and arguments of webhooks/_note.lua follow.
-- Returns 1, or 0 where the turn is not the caller's to finish
--#include redis/clock, conversations/record, conversations/idle-log, turns/queue, owners/charge
--#include conversations/state, conversations/changed, webhooks/note
local meta, log, turns, _, owner = unpack(KEYS)
local queue = queueAt(7)
local turn, fence, offset, events, reply, window, input, output, cost, resumeMs, webhook = unpack(ARGV)

local done, held, written, cancelled, accepted, entry, last, progress, response =
  readState('done', 'fence', 'offset', 'cancelled', 'accepted', 'entry', 'last', 'progress', 'response')
if not done or done + 1 ~= tonumber(turn) then return 0 end
if fence == '' then
  if tonumber(turn) > tonumber(cancelled or 0) then return 0 end
elseif fence ~= held or offset - written ~= 1 then
  return 0
end

redis.call('HSET', turns, 'reply:' .. turn, reply)
redis.call('HDEL', turns, 'options:' .. turn)
if progress then redis.call('HSET', turns, 'progress:' .. turn, progress) end
if window ~= '' then redis.call('HSET', meta, 'window', window) end

local finished = '{"type":"reply.finished","message":' .. reply .. '}'
last = record(meta, log, last, events == '' and finished or events .. '\n' .. finished)

-- Prompts that were cancelled while they waited have their replies already.
done, accepted = tonumber(turn), tonumber(accepted)
while done < accepted and redis.call('HEXISTS', turns, 'reply:' .. done + 1) == 1 do done = done + 1 end
redis.call('HSET', meta, 'done', done, 'last', last)
redis.call('HDEL', meta, 'entry', 'fence', 'offset', 'attempts', 'start', 'progress', 'memo', 'tab', 'decisions',
  'claims', 'notedStep')

local now = nowMs()
dequeue(queue, meta, entry)
if not response then
  redis.call('XTRIM', log, 'MINID', '~', now - resumeMs)
  if done < accepted then enqueue(queue, meta) else retireLog(log, resumeMs) end
elseif response == 'unstored' then
  -- Its gateway erases it once it is delivered, but may have died.
  for i = 1, 4 do redis.call('PEXPIRE', KEYS[i], resumeMs, 'LT') end
end
charge(meta, owner, now, input, output, cost)
noteChange()
if webhook then noteWebhook(reply) end
return 1
