#!lua
-- Stores a prompt as the conversation's next turn, and queues the conversation if it was idle.
-- Without allow-oom, a full Redis refuses the whole script before it writes.
--
-- KEYS  the conversation's, then the caller's session
-- ARGV  conversation id, prompt id, prompt, turn options, title, when_busy,
--       prompts a minute, tokens a day, queued prompts, backlog
-- Returns {'accepted', cursor}, {'interrupted', cursor}, {'duplicate'} or {refusal, retry after ms?}
--#include redis/clock, redis/expiry, conversations/record, conversations/idle-log, turns/queue, owners/admit
local meta, log, turns, ids, owner, list, queue, session = unpack(KEYS)
local conversationId, promptId, prompt, options, title, whenBusy = unpack(ARGV)
local maxQueued, maxBacklog = tonumber(ARGV[9]), tonumber(ARGV[10])

if redis.call('EXISTS', session, owner) < 2 then return { 'unauthorized' } end
local last, first, accepted, done, titledBy, response =
  unpack(redis.call('HMGET', meta, 'last', 'first', 'accepted', 'done', 'titledBy', 'response'))
if not last then return { 'not_found' } end
if redis.call('HEXISTS', ids, promptId) == 1 then return { 'duplicate' } end

local ahead = accepted - done
local interrupts = ahead > 0 and whenBusy == 'interrupt'
if ahead > 0 and whenBusy == 'reject' then return { 'busy' } end
if ahead > maxQueued and not interrupts then return { 'queue_full' } end
if maxBacklog > 0 and redis.call('XLEN', queue) >= maxBacklog then return { 'backlog_full' } end
local now = nowMs()
local refusal = admit(owner, now, tonumber(ARGV[7]), tonumber(ARGV[8]))
if refusal then return refusal end

local turn = accepted + 1
redis.call('HSET', ids, promptId, turn)
redis.call('HSET', turns, 'prompt:' .. turn, prompt, 'options:' .. turn, options)
redis.call('ZADD', list, 'XX', now, conversationId)
if turn == tonumber(first) or response then
  expireWith(ids, meta)
  expireWith(turns, meta)
end

if ahead == 0 then
  reopenLog(log, meta, last)
  enqueue(queue, meta)
elseif interrupts then
  redis.call('HSET', meta, 'cancelled', accepted)
  redis.call('HDEL', meta, 'fence')
  if redis.call('HEXISTS', meta, 'entry') == 0 then enqueue(queue, meta) end
end

local events = '{"type":"message.accepted","message":' .. prompt .. '}'
if not titledBy then
  redis.call('HSET', meta, 'title', title, 'titledBy', 'prompt')
  events = events .. '\n{"type":"conversation.updated","title":' .. title .. '}'
end
local newest, cursor = record(meta, log, last, events)
redis.call('HSET', meta, 'accepted', turn, 'updated', now, 'last', newest)
return { interrupts and 'interrupted' or 'accepted', cursor }
