#!lua flags=allow-oom
-- Gives keys a new time to live.
--
-- KEYS  a conversation's meta, turns, ids and log; or an owner's record and list
-- ARGV  ms, or 0 for ever
-- Returns 0 where the first key is gone
local accepted, done, response = unpack(redis.call('HMGET', KEYS[1], 'accepted', 'done', 'response'))
-- An idle conversation's log has a shorter life of its own.
local count = accepted and accepted == done and not response and 3 or #KEYS
for i = 1, count do
  if ARGV[1] == '0' then redis.call('PERSIST', KEYS[i]) else redis.call('PEXPIRE', KEYS[i], ARGV[1]) end
end
return redis.call('EXISTS', KEYS[1])
