#!lua flags=no-writes
-- Says whose conversations are next in line for a worker.
--
-- KEYS  the partition's queue
-- Returns shares
--#include turns/queue
local queue, shares = queueAt(1), {}
local _, lastRead = countUnread(queue)
for _, entry in ipairs(redis.call('XRANGE', queue.stream, '(' .. lastRead, '+', 'COUNT', 8)) do
  shares[#shares + 1] = placeOf(queue, entry[2][2])
end
for _, ticket in ipairs(redis.call('ZRANGE', queue.waiting, 0, 7)) do
  shares[#shares + 1] = placeOf(queue, string.match(ticket, ' (.+)$'))
end
return shares
