#!lua flags=allow-oom
-- Lets go of the old turns that were brought back, so that paging through a long history leaves none of it in Redis.
-- It keeps those that have changed, and those near enough to the end for a snapshot or the model's window.
--
-- KEYS  the conversation's
-- ARGV  the turns that a snapshot needs
--#include archive/turn-fields
local meta, _, turns = unpack(KEYS)

local from, through, first, tip, accepted, window =
  unpack(redis.call('HMGET', meta, 'lentFrom', 'lentThrough', 'first', 'tip', 'accepted', 'window'))
if not from then return end
local keptFrom = math.min((tip or accepted) - ARGV[1], window and cjson.decode(window).start - 1 or math.huge)
-- After a clear, the number before `first` is the tree's root.
for turn = math.max(from, first), math.min(through, keptFrom - 1) do
  if redis.call('HEXISTS', meta, 'changed:' .. turn) == 0 then redis.call('HDEL', turns, unpack(fieldsOf(turn))) end
end
redis.call('HDEL', meta, 'lentFrom', 'lentThrough')
redis.call('HDEL', turns, 'ticket')
