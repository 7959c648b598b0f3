#!lua flags=no-writes
-- Measures the conversations that no worker has taken.
--
-- KEYS  the partition's queue
-- Returns {count, how long the next in line have waited, in ms}
--#include redis/clock, turns/queue
local queue = queueAt(1)
local unread, lastRead = countUnread(queue)
local now = nowMs()

local entry = redis.call('XRANGE', queue.stream, '(' .. lastRead, '+', 'COUNT', 1)[1]
local ticket = redis.call('ZRANGE', queue.waiting, 0, 0)[1]
local since = math.min(entry and string.match(entry[1], '^%d+') or now, ticket and string.match(ticket, '^%d+') / 1000 or now)
return { unread + redis.call('ZCARD', queue.waiting), now - since }
