-- Notes a webhook about `message`, in the script that records its event, so that no death comes between the two.
-- Its body lies with its owner, whose erasure removes it. The partition's list holds no text.
--
-- The script's last KEYS  the partition's account, its notes, the owner's bodies
-- The script's last ARGV  the webhook's id, the body up to its message, the caller's own limit or ''
local function noteWebhook(message)
  local account, notes, bodies = unpack(KEYS, #KEYS - 2)
  local id, opening, ownLimit = unpack(ARGV, #ARGV - 2)
  local owner, now, bytesPerPlace = KEYS[5], nowMs(), 8192

  local wantedUntil, workersLimit, taken = unpack(redis.call('HMGET', account, 'wantedUntil', 'limit', 'taken'))
  local limit = tonumber(wantedUntil or 0) > now and tonumber(workersLimit) or tonumber(ownLimit)
  -- An erasure removes the owner's record first.
  if not limit or redis.call('EXISTS', owner) == 0 then return end
  -- Its caller asked that nothing be kept, and its id names nothing that a receiver could read.
  if redis.call('HGET', KEYS[1], 'response') == 'unstored' then return end
  -- An owner may have as many places as are still free, so one alone never fills the backlog.
  if tonumber(redis.call('HGET', bodies, 'taken') or 0) >= limit - (taken or 0) then
    return redis.call('HINCRBY', account, 'dropped', 1)
  end

  local body = opening .. message .. '}}'
  local places = math.ceil(#body / bytesPerPlace)
  redis.call('HSET', bodies, id, body)
  redis.call('HINCRBY', bodies, 'taken', places)
  redis.call('PEXPIRE', bodies, 2 * DAY_MS) -- In case no worker sends webhooks again.
  redis.call('HINCRBY', account, 'taken', places)
  redis.call('ZADD', notes, now, id .. ' ' .. string.match(owner, '[^:]+$') .. ' ' .. places)
end
