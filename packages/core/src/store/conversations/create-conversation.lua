#!lua
-- Creates a conversation that expires with its owner. Its first cursor is its time of birth.
--
-- KEYS  the conversation's
-- ARGV  id, title or '', most conversations, '1' to make it the owner's home unless there is one
-- Returns {'ok', id} or {refusal}
--#include redis/clock, redis/expiry
local meta, _, _, _, owner, list = unpack(KEYS)
local id, title, limit, asHome = ARGV[1], ARGV[2], tonumber(ARGV[3]), ARGV[4] == '1'

local created, home = unpack(redis.call('HMGET', owner, 'created', 'home'))
if not created then return { 'unauthorized' } end
if redis.call('EXISTS', meta) == 1 then return { 'ok', id } end
if asHome then
  if home and redis.call('ZSCORE', list, home) then return { 'ok', home } end
  redis.call('HSET', owner, 'home', id)
elseif limit > 0 and redis.call('ZCARD', list) >= limit then
  return { 'too_many_conversations' }
end

local now = nowMs()
redis.call('HSET', meta, 'created', now, 'updated', now, 'last', string.format('%.0f-0', now),
  'first', 1, 'accepted', 0, 'done', 0)
if title ~= '' then redis.call('HSET', meta, 'title', title, 'titledBy', 'user') end
redis.call('ZADD', list, now, id)
expireWith(meta, owner)
expireWith(list, owner)
return { 'ok', id }
