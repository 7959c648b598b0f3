#!lua flags=allow-oom
-- Lists a user who was found, and has not come.
--
-- KEYS  owner, its deletions, the directory
-- ARGV  the user_id as JSON; for one who is in the archive, when they began, and their deadline or 0 for never
--#include redis/clock, directory/directory
local owner, deleted, directory = KEYS[1], KEYS[2], directoryAt(3)
local userId, created, deadline = unpack(ARGV)
local id = string.match(owner, '[^:]+$')

if redis.call('HEXISTS', owner, 'created') == 1 then return listUser(directory, owner, userId) end
if not created or redis.call('HEXISTS', deleted, 'owner') == 1 then return end
redis.call('ZADD', directory.joined, created, id)
listUntil(directory, id, deadline)
