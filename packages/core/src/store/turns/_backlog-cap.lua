-- Whether the backlog has no room for a share. A full one still takes from whoever holds less than an equal part.
local function isBacklogFull(queue, share, cap)
  if cap == 0 or redis.call('XLEN', queue.stream) + redis.call('ZCARD', queue.waiting) < cap then return false end
  if not share then return true end
  local load = tonumber(redis.call('HGET', queue.loads, share) or 0)
  local shares = redis.call('HLEN', queue.loads) - redis.call('HEXISTS', queue.loads, ROUND) + (load == 0 and 1 or 0)
  return (load + 1) * shares > cap
end
