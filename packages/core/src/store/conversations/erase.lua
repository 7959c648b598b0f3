#!lua flags=allow-oom
-- Erases a conversation. With its fence gone, a worker that is still on it writes nothing.
--
-- KEYS  the conversation's, its owner's deletions, the directory, then its owner's files
-- ARGV  conversation id, '1' where the archive must hear of it
-- Returns {1 where the archive has yet to, the ids of the files that ended with it}
--#include redis/clock, turns/queue, files/files, files/uses, owners/note, directory/directory
local meta, log, turns, ids, owner, list = unpack(KEYS)

local entry, response = unpack(redis.call('HMGET', meta, 'entry', 'response'))
dequeue(queueAt(7), meta, entry)
redis.call('UNLINK', meta, log, turns, ids)
unlistConversation(directoryAt(14), meta)
local isNoted = redis.call('ZREM', list, ARGV[1]) == 1 and ARGV[2] == '1' and response ~= 'unstored'
  and noteDeletion(owner, KEYS[11], KEYS[12], KEYS[13], string.match(meta, '%a:[^:]+$'))
redis.call('SPUBLISH', meta, '')
return { isNoted and 1 or 0, releaseFiles(filesAt(#KEYS - 3), meta) }
