#!lua flags=allow-oom
-- One step of an erasure: removes the owner's record, without which no token works and nothing new is made.
--
-- KEYS  owner, its sessions, its conversations, its responses
-- ARGV  the most to list of each kind
-- Returns {session keys, conversation ids, response ids} that are left to erase
redis.call('DEL', KEYS[1])
local left = {}
for i = 2, #KEYS do left[i - 1] = redis.call('ZRANGE', KEYS[i], 0, ARGV[1] - 1) end
return left
