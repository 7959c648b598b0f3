#!lua
-- Sets or removes the feedback on a finished reply, on any branch.
--
-- KEYS  the conversation's, the directory, then those of webhooks/_note.lua
-- ARGV  prompt id, feedback or '', prompts a minute, resume ms, then those of webhooks/_note.lua
-- Returns {'saved', reply} or {refusal, retry after ms?}
--#include redis/clock, redis/expiry, conversations/record, conversations/idle-log, conversations/announce
--#include conversations/state, conversations/changed, conversations/messages, owners/allowance
--#include directory/directory, directory/list-rating, webhooks/note
local meta, log, turns, _, owner = unpack(KEYS)
local id, feedback, promptsPerMinute, resumeMs = unpack(ARGV)

local first = readState('first')
if not first then return { 'not_found' } end
local turn = turnOf(id) or 0
if turn < tonumber(first) then return { 'unknown_reply' } end
requireTurn(turn)
local reply = redis.call('HGET', turns, 'reply:' .. turn)
if not reply then return { 'busy' } end
local now = nowMs()
local refusal = checkAllowance(owner, now, promptsPerMinute)
if refusal then return refusal end

if feedback == '' then
  redis.call('HDEL', turns, 'feedback:' .. turn)
else
  redis.call('HSET', turns, 'feedback:' .. turn, feedback)
  reply = withField(reply, 'feedback', feedback)
end
local directory, rating = directoryAt(13), string.match(meta, '[^:]+:c:[^:]+$') .. ':' .. id
if string.find(feedback, '^{"rating":"down"') then
  listRating(directory, owner, rating)
else
  unlistRatings(directory, { rating })
end
announce(meta, log, '{"type":"message.updated","message":' .. reply .. '}', resumeMs)
spendAllowance(owner, now, #reply, 0)
changedTurns[turn] = true
noteChange()
noteWebhook(reply)
return { 'saved', reply }
