#!lua flags=allow-oom
-- One step of a renewal: gives conversations and responses a new deadline, and unlists those that are gone.
-- Their index is extended with them, so that erasure finds them even if the renewal never ends.
--
-- KEYS  owner, its conversations, its responses, the archive's marker and changes; then meta, turns, ids and log for each
-- ARGV  renewal id, lease ms, deadline, a response's greatest age in ms; then the id of each
-- Returns 1, or 0 where the renewal was taken over or the owner erased
--#include redis/clock, owners/deadline
local owner, conversations, responses, marker = unpack(KEYS, 1, 4)
local renewal, leaseMs, ownerDeadline, responseMs = unpack(ARGV, 1, 4)

if redis.call('HGET', owner, 'renewal') ~= renewal then return 0 end
-- What returns from the archive from now on takes the new deadline.
redis.call('HSET', owner, 'renewalEnd', nowMs() + leaseMs, 'renewalDeadline', ownerDeadline)

local function deadlineOfResponse(created)
  local isEarlier = ownerDeadline == '0' or created + responseMs < tonumber(ownerDeadline)
  return isEarlier and string.format('%.0f', created + responseMs) or ownerDeadline
end

for i = 1, #ARGV - 4 do
  local meta, turns, ids, log = unpack(KEYS, 4 * i + 2, 4 * i + 5)
  local created, accepted, done, response = unpack(redis.call('HMGET', meta, 'created', 'accepted', 'done', 'response'))
  if created then
    local deadline, isIdle = response and deadlineOfResponse(created) or ownerDeadline, accepted == done
    if response then redis.call('HSET', meta, 'expires', created + responseMs) end
    -- A delivered `store: false` response, and an idle conversation's log, have a shorter life of their own.
    local only = isIdle and response == 'unstored' and 'LT'
    for _, key in ipairs({ meta, turns, ids }) do expireAt(key, deadline, only) end
    expireAt(log, deadline, isIdle and not response and 'LT' or only)
    expireAt(response and responses or conversations, deadline, 'GT')
  elseif redis.call('EXISTS', marker) == 1 then
    local born = redis.call('ZSCORE', responses, ARGV[4 + i])
    expireAt(born and responses or conversations, born and deadlineOfResponse(born) or ownerDeadline, 'GT')
  else
    for _, index in ipairs({ conversations, responses }) do redis.call('ZREM', index, ARGV[4 + i]) end
  end
end
return 1
