#!lua flags=allow-oom
-- Counts a socket against its owner's limit for a while. At the limit, dead gateways' sockets make room.
--
-- KEYS  session, the owner's sockets, the partition's gateways
-- ARGV  gateway id, socket id, ms to hold, most sockets or 0
-- Returns {'ok', ms that the session has left} or {refusal}
--#include redis/clock
local session, sockets, gateways = unpack(KEYS)
local gateway, holdMs, limit = ARGV[1], ARGV[3], tonumber(ARGV[4])
local id = gateway .. ':' .. ARGV[2]

local sessionMs = redis.call('PTTL', session)
if sessionMs == -2 then return { 'unauthorized' } end
local now = nowMs()
redis.call('ZREMRANGEBYSCORE', sockets, 0, now)

local function isFull()
  return limit > 0 and redis.call('ZCARD', sockets) >= limit and not redis.call('ZSCORE', sockets, id)
end

if isFull() then
  local isAlive = { [gateway] = true }
  for _, other in ipairs(redis.call('ZRANGE', gateways, now, '+inf', 'BYSCORE')) do isAlive[other] = true end
  for _, held in ipairs(redis.call('ZRANGE', sockets, 0, -1)) do
    -- A socket of format 1 names no gateway, and counts until its hold runs out.
    local holder = string.match(held, '^(.+):')
    if holder and not isAlive[holder] then redis.call('ZREM', sockets, held) end
  end
  if isFull() then return { 'too_many_sockets' } end
end
redis.call('ZADD', sockets, now + holdMs, id)
redis.call('PEXPIRE', sockets, holdMs)
return { 'ok', sessionMs }
