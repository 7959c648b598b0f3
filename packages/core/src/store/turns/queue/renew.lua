#!lua flags=allow-oom
-- Renews a worker's leases in one partition. A revoked fence renews nothing.
--
-- KEYS  the prompt stream, then meta for each turn
-- ARGV  worker, then fence for each turn
-- Returns the numbers of the turns that the worker has lost
local lost = {}
for i = 2, #KEYS do
  local fence, entry = unpack(redis.call('HMGET', KEYS[i], 'fence', 'entry'))
  if fence == ARGV[i] then
    redis.call('XCLAIM', KEYS[1], 'workers', ARGV[1], 0, entry, 'JUSTID')
  else
    lost[#lost + 1] = i - 1
  end
end
return lost
