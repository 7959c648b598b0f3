#!lua flags=allow-oom
-- Erases a conversation. With its fence gone, a worker that is still on it writes nothing.
--
-- KEYS  the conversation's, then its owner's files
-- ARGV  conversation id
-- Returns the ids of the files that ended with it
--#include redis/clock, turns/queue, files/files, files/uses
local meta, log, turns, ids, _, list = unpack(KEYS)

dequeue(queueAt(7), meta, redis.call('HGET', meta, 'entry'))
redis.call('UNLINK', meta, log, turns, ids)
redis.call('ZREM', list, ARGV[1])
redis.call('SPUBLISH', meta, '')
return releaseFiles(filesAt(#KEYS - 3), meta)
