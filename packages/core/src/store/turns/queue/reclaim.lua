#!lua flags=allow-oom
-- Hands a worker the entries whose leases ran out, and looks after the stream and its consumer group.
-- XAUTOCLAIM would do, but it looks at only ten entries for each that the worker has room for.
--
-- KEYS  the partition's queue
-- ARGV  worker, lease ms, room
-- Returns the entries, as XREADGROUP does
--#include turns/queue
local queue = queueAt(1)
local worker, leaseMs, room = unpack(ARGV)

local lapsed = redis.pcall('XPENDING', queue.stream, 'workers', 'IDLE', leaseMs, '-', '+', room)
if lapsed.err then
  if not string.find(lapsed.err, 'NOGROUP', 1, true) then return lapsed end
  -- Redis is new, or came back empty. The group starts at 0, since prompts may have come before it.
  redis.call('XGROUP', 'CREATE', queue.stream, 'workers', '0', 'MKSTREAM')
  return {}
end

-- Entries are missing where the stream was trimmed from outside. A sample keeps the search short.
if redis.call('HLEN', queue.places) > redis.call('XLEN', queue.stream) + redis.call('ZCARD', queue.waiting) then
  for _, meta in ipairs(redis.call('HRANDFIELD', queue.places, 1000)) do
    local share, entry = placeOf(queue, meta)
    if not string.find(entry, ' ') and #redis.call('XRANGE', queue.stream, entry, entry) == 0 then
      removeEntry(queue, entry)
      addEntry(queue, meta, share)
    end
  end
end

local entries = {}
for _, pending in ipairs(lapsed) do
  entries[#entries + 1] = redis.call('XCLAIM', queue.stream, 'workers', worker, leaseMs, pending[1])[1]
end
return entries
