#!lua flags=allow-oom
-- Puts older turns of a conversation back. One without fields only makes its id known; turn 0 says that it is new.
--
-- KEYS  the conversation's
-- ARGV  ticket, then a group for each turn
-- Returns 1, or 0 where the ticket is void
--#include redis/clock, redis/expiry, archive/restore/install
local meta, _, turns, ids = unpack(KEYS)

if redis.call('HGET', turns, 'ticket') ~= ARGV[1] or redis.call('EXISTS', meta) == 0 then return 0 end
local lowest, highest = installTurns(meta, turns, ids)
if highest > 0 then
  local from, through = unpack(redis.call('HMGET', meta, 'lentFrom', 'lentThrough'))
  redis.call('HSET', meta, 'lentFrom', math.min(from or lowest, lowest), 'lentThrough', math.max(through or 0, highest))
end
return 1
