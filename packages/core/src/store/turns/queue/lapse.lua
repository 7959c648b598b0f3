#!lua flags=allow-oom
-- Ends a dead worker's leases, by dating them back to 1970. Its fences hold until another worker claims the turns,
-- so one that was only cut off renews and keeps all that are left. It also forgets workers that are long gone.
--
-- KEYS  the prompt stream
-- ARGV  the dead worker
local stream, dead = KEYS[1], ARGV[1]

local consumers = redis.pcall('XINFO', 'CONSUMERS', stream, 'workers')
if consumers.err then return end -- Redis came back empty.

local count = 0
for _, consumer in ipairs(consumers) do
  local name, held, idleMs = consumer[2], consumer[4], consumer[6]
  if held == 0 and idleMs > 600000 then redis.call('XGROUP', 'DELCONSUMER', stream, 'workers', name) end
  if name == dead then count = held end
end
for _, pending in ipairs(redis.call('XPENDING', stream, 'workers', '-', '+', count, dead)) do
  redis.call('XCLAIM', stream, 'workers', dead, 0, pending[1], 'TIME', 1, 'JUSTID')
end
