#!lua flags=allow-oom
-- Removes a webhook that was delivered, given up or erased, and frees its places.
--
-- KEYS  the partition's account, its notes, the owner's bodies
-- ARGV  note, id, places
local account, notes, bodies = unpack(KEYS)
local note, id, places = unpack(ARGV)

if redis.call('ZREM', notes, note) == 0 then return end
redis.call('HINCRBY', account, 'taken', -places)
if redis.call('HDEL', bodies, id) == 1 and redis.call('HINCRBY', bodies, 'taken', -places) == 0 then
  redis.call('DEL', bodies)
end
