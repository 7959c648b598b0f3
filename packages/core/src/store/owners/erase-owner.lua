#!lua flags=allow-oom
-- One step of an erasure: removes the owner's record, without which no token works and nothing new is made.
--
-- KEYS  owner, its sessions, its conversations, its responses, its deletions, the archive's marker and changes,
--       the directory
-- ARGV  the most to list of each kind, '1' where the archive must hear of it, the archive's id or ''
-- Returns {session keys, conversation ids, response ids} that are left to erase
--#include redis/clock, owners/note, directory/directory
local owner, _, _, _, deleted, marker, changed = unpack(KEYS)

redis.call('DEL', owner)
tidy(directoryAt(8), string.match(owner, '[^:]+$'))
-- A Redis that has come back empty does not know yet that there is an archive.
if ARGV[3] ~= '' then redis.call('HSETNX', marker, 'id', ARGV[3]) end
if ARGV[2] == '1' then noteDeletion(owner, marker, changed, deleted, 'owner') end
local left = {}
for i = 2, 4 do left[i - 1] = redis.call('ZRANGE', KEYS[i], 0, ARGV[1] - 1) end
return left
