#!lua flags=allow-oom
-- Takes out a user whom an earlier release has erased. Where they have begun again, their next use lists them.
--
-- KEYS  owner, the directory
--#include redis/clock, directory/directory
local owner, directory = KEYS[1], directoryAt(2)
local id = string.match(owner, '[^:]+$')

if redis.call('EXISTS', owner) == 0 then return tidy(directory, id) end
if redis.call('HEXISTS', owner, 'userId') == 0 then redis.call('ZREM', directory.joined, id) end
