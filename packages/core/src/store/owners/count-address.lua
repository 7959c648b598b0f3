#!lua
-- Counts a new session against its client address.
--
-- KEYS  the address's counter
-- ARGV  sessions a minute
-- Returns 0, or the ms until the limit lifts
local count = redis.call('INCR', KEYS[1])
if count == 1 then redis.call('PEXPIRE', KEYS[1], 60000) end
return count > tonumber(ARGV[1]) and math.max(redis.call('PTTL', KEYS[1]), 1) or 0
