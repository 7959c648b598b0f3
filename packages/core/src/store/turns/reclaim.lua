#!lua flags=allow-oom
-- Hands a worker the entries whose leases ran out, and looks after the consumer group.
-- XAUTOCLAIM would do, but it looks at only ten entries for each that the worker has room for.
--
-- KEYS  the prompt stream
-- ARGV  worker, lease ms, room
-- Returns the entries, as XREADGROUP does
local queue = KEYS[1]
local worker, leaseMs, room = unpack(ARGV)

local lapsed = redis.pcall('XPENDING', queue, 'workers', 'IDLE', leaseMs, '-', '+', room)
if lapsed.err then
  if not string.find(lapsed.err, 'NOGROUP', 1, true) then return lapsed end
  -- Redis is new, or came back empty. The group starts at 0, since prompts may have come before it.
  redis.call('XGROUP', 'CREATE', queue, 'workers', '0', 'MKSTREAM')
  return {}
end

local entries = {}
for _, pending in ipairs(lapsed) do
  entries[#entries + 1] = redis.call('XCLAIM', queue, 'workers', worker, leaseMs, pending[1])[1]
end
for _, consumer in ipairs(redis.call('XINFO', 'CONSUMERS', queue, 'workers')) do
  local name, held, idleMs = consumer[2], consumer[4], consumer[6]
  if held == 0 and idleMs > 600000 then redis.call('XGROUP', 'DELCONSUMER', queue, 'workers', name) end
end
return entries
