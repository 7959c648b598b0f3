#!lua flags=allow-oom
-- Erases a conversation. With its fence gone, a worker that is still on it writes nothing.
--
-- KEYS  the conversation's
-- ARGV  conversation id
--#include turns/queue
local meta, log, turns, ids, _, list = unpack(KEYS)

dequeue(queueAt(7), meta, redis.call('HGET', meta, 'entry'))
redis.call('UNLINK', meta, log, turns, ids)
redis.call('ZREM', list, ARGV[1])
redis.call('SPUBLISH', meta, '')
