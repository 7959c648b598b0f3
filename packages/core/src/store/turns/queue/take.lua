#!lua flags=allow-oom
-- Moves up as many conversations as a worker has room for, and gives it their entries.
--
-- KEYS  the partition's queue
-- ARGV  worker, room
-- Returns the entries, as XREADGROUP does
--#include turns/queue
local queue, worker, room = queueAt(1), ARGV[1], tonumber(ARGV[2])

local unread = countUnread(queue)
if unread < room then moveUp(queue, room - unread) end
local read = redis.call('XREADGROUP', 'GROUP', 'workers', worker, 'COUNT', room, 'STREAMS', queue.stream, '>')
return read and read[1][2] or {}
