#!lua
-- Creates a conversation that expires with its owner. Its first cursor is its time of birth.
--
-- KEYS  the conversation's
-- ARGV  id, title or '', metadata or '', most conversations, '1' to make it the owner's home unless there is one;
--       for a greeting, its prompt's id, the prompt, the prompt's hidden text and the reply
-- Returns {'created', id}, {'exists', id} or {refusal}
--#include redis/clock, redis/expiry, conversations/state, conversations/changed
local meta, _, turns, ids, owner, list = unpack(KEYS)
local id, title, metadata, limit, asHome = ARGV[1], ARGV[2], ARGV[3], tonumber(ARGV[4]), ARGV[5] == '1'
local greetingId, prompt, hiddenText, reply = unpack(ARGV, 6, 9)

local created, home = unpack(redis.call('HMGET', owner, 'created', 'home'))
if not created then return { 'unauthorized' } end
if readState('created') then return { 'exists', id } end
if asHome then
  if home and redis.call('ZSCORE', list, home) then return { 'exists', home } end
  redis.call('HSET', owner, 'home', id)
elseif limit > 0 and redis.call('ZCARD', list) >= limit then
  return { 'too_many_conversations' }
end

local now, done = nowMs(), greetingId and 1 or 0
redis.call('HSET', meta, 'created', now, 'updated', now, 'last', string.format('%.0f-0', now),
  'first', 1, 'accepted', done, 'done', done)
if title ~= '' then redis.call('HSET', meta, 'title', title, 'titledBy', 'user') end
if metadata ~= '' then redis.call('HSET', meta, 'metadata', metadata) end
if greetingId then
  redis.call('HSET', ids, greetingId, 1)
  redis.call('HSET', turns, 'prompt:1', prompt, 'hidden:1', hiddenText, 'reply:1', reply)
end
redis.call('ZADD', list, now, id)
for _, key in ipairs({ meta, turns, ids, list }) do expireWith(key, owner) end
trackChanges()
noteChange()
return { 'created', id }
