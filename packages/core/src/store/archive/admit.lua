#!lua flags=allow-oom
-- Says whether Redis can be trusted to know all of an owner. Only a use tells their user_id.
--
-- KEYS  the owner's: see keys.ts
-- ARGV  the archive's id, the user_id as JSON or ''
-- Returns nil where it can; 'dormant'; else {the newest copy that it knows of, 1 where it has enough to go on without PostgreSQL}
--#include redis/clock, owners/note, archive/run
local owner, _, _, _, marker, changed, _, dormant = unpack(KEYS)

local id, swept, whole = unpack(redis.call('HMGET', marker, 'id', 'swept', 'whole'))
if not id then redis.call('HSET', marker, 'id', ARGV[1]) end
if redis.call('SISMEMBER', dormant, string.match(owner, '[^:]+$')) == 1 then return 'dormant' end
local created, adopted, userId, offered = unpack(redis.call('HMGET', owner, 'created', 'adopted', 'userId', 'offered'))
local isUnnamed = ARGV[2] ~= '' and not userId
if created and isUnnamed then redis.call('HSET', owner, 'userId', ARGV[2]) end
if created and (isUnnamed or not adopted) then noteOwner(owner, marker, changed) end

if swept == currentRun() then return nil end
return { tonumber(offered or 0), (created or whole) and 1 or 0 }
